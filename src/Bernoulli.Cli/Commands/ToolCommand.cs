using System.CommandLine;

namespace Bernoulli.Cli;

/// <summary>A command of the tool. To add one, derive from this and list it in <see cref="Tool"/>.</summary>
internal abstract class ToolCommand(string name, string description, params string[] examples)
    : Command(name, description)
{
    /// <summary>Whole command lines, which --help shows.</summary>
    public IReadOnlyList<string> Examples => examples;

    /// <summary>Flags that it takes only to say why it cannot serve them. Its help leaves them out.</summary>
    public virtual IEnumerable<string> UnlistedFlags => [];

    /// <summary>Does the work and gives an <see cref="ExitCode"/>.
    /// Bad input throws <see cref="InvalidInputException"/>.</summary>
    public abstract int Run(ParseResult line, Terminal terminal);

    protected void AddFlags(params IEnumerable<Option> flags)
    {
        foreach (Option flag in flags)
        {
            Add(flag);
        }
    }
}
