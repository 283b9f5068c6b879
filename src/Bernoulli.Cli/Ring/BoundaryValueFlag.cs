using System.CommandLine;

namespace Bernoulli.Cli;

/// <summary>The flag that gives u on the fixed boundary, in both ring problems.</summary>
internal sealed class BoundaryValueFlag
{
    public Option<string> Option { get; } = Flag.Valued("--boundary-value", "g",
        "u on the fixed boundary of a ring: a number, or a formula in x1 and x2. Default: 1 on K, 0 on a container.");

    public BoundaryValue? Read(ParseResult line) =>
        line.GetValue(Option) is { } text ? BoundaryValueFormula.Parse(text) : null;
}
