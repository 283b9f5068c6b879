using Bernoulli.Cli;

// Console.Out flushes every few hundred characters, which is slow for a long document.
var output = new StreamWriter(Console.OpenStandardOutput(), bufferSize: 1 << 16);
return Tool.Run(args, new Terminal(output, Console.Error, !Console.IsErrorRedirected, CancellationToken.None));
