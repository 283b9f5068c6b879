using Bernoulli.Cli;

return Tool.Run(args, StandardStreams.Open());
