using System.CommandLine;
using System.CommandLine.Help;

namespace Bernoulli.Cli;

/// <summary>The whole tool as a function from arguments to an exit code.</summary>
internal static class Tool
{
    private static readonly string[] HelpWords = ["--help", "-h", "-?", "/h", "/?", "--version"];

    public static int Run(string[] arguments, Terminal terminal)
    {
        try
        {
            AddressSpace.Ration(arguments);
            int code = Dispatch(arguments, terminal);
            terminal.Output.Flush();
            return terminal.Output.Failure is { } cause
                ? throw new InvalidInputException(
                    "output", $"The output cannot be written ({cause}); send it elsewhere.")
                : code;
        }
        catch (InvalidInputException refusal)
        {
            terminal.Note(refusal.Message);
            return ExitCode.BadInput;
        }
        catch (Exception error) when (error.GetBaseException() is OutOfMemoryException)
        {
            terminal.Note(
                "The memory has run out; give a smaller input or a looser tolerance, or allow the process more.");
            return ExitCode.BadInput;
        }
    }

    private static Command Commands(bool withHelp)
    {
        var (condition, run) = (new ConditionFlags(), new RunFlags());
        var regions = new RegionFlags(run);
        var value = new BoundaryValueFlag();
        var exterior = new RingTool(condition, run, regions, value, isInterior: false);
        var interior = new RingTool(condition, run, regions, value, isInterior: true);
        var problems = new ProblemChoice(
            condition, run, [new WallTool(condition, run, regions), exterior, interior, new PatchTool(run, regions)]);
        var root = new Command("bernoulli", "Solves Bernoulli free boundary problems.")
        {
            new SolveCommand(problems),
            new ConstantCommand(interior),
            new BranchCommand(interior),
            new ExactCommand(condition),
            new CheckCommand(problems),
            new ProveCommand(problems),
            new RecheckCommand(),
            new MeasureCommand(regions),
            new SweepCommand(problems),
            new VerifyCommand(),
        };
        if (withHelp)
        {
            root.Add(new HelpOption());
            root.Add(new VersionOption());
        }

        return root;
    }

    private static int Dispatch(string[] arguments, Terminal terminal)
    {
        // Wherever it stands, --version asks for nothing else.
        arguments = arguments.Contains("--version") ? ["--version"]
            : arguments is ["help", .. var topic] ? [.. topic, "--help"] : arguments;

        // Bundling would read the formula -abs(x2)+3 as the flag -a, and response files would claim names with an @.
        ParseResult Parse(bool withHelp) => Commands(withHelp).Parse(
            arguments, new ParserConfiguration { EnablePosixBundling = false, ResponseFileTokenReplacer = null });

        // The library loads its translations for the two options of help, which takes a tenth as long as a short solve.
        ParseResult line = !arguments.Any(HelpWords.Contains) && Parse(withHelp: false) is { Errors: [] } plain
            ? plain : Parse(withHelp: true);
        if (line.Action is not null && line.Errors.Count == 0)
        {
            return ShowHelpOrVersion(line, terminal);
        }

        return Mistakes.Find(line) is { } mistake
            ? throw new InvalidInputException("arguments", mistake)
            : ((ToolCommand)line.CommandResult.Command).Run(line, terminal);
    }

    private static int ShowHelpOrVersion(ParseResult line, Terminal terminal)
    {
        Command asked = line.CommandResult.Command;
        foreach (Option flag in asked.Options)
        {
            flag.Hidden |= (asked as ToolCommand)?.UnlistedFlags.Contains(flag.Name) ?? false;
        }

        int code = line.Invoke(new InvocationConfiguration { Output = terminal.Output, Error = terminal.Output });
        if (line.Action is HelpAction)
        {
            IEnumerable<string> examples = asked is ToolCommand command
                ? command.Examples
                : asked.Subcommands.OfType<ToolCommand>().Select(each => each.Examples[0]);
            terminal.Output.WriteLine("Examples:");
            foreach (string example in examples)
            {
                terminal.Output.WriteLine($"  {example}");
            }
        }

        return code;
    }
}
