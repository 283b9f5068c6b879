using System.CommandLine;
using System.Text.Json;
using Bernoulli.Reports;

namespace Bernoulli.Cli;

/// <summary><c>bernoulli check</c>.</summary>
internal sealed class CheckCommand : ToolCommand
{
    private readonly Argument<string> file = new("file") { Description = "A point file, or a result.json, which brings its own problem." };
    private readonly ProblemFlags problemFlags = new();
    private readonly Option<bool> json = Flag.Json();
    private readonly Option<string> tolerance = Flag.Valued(
        "--tolerance", "T", "The error to allow, relative to the length of the curve, from 1e-12 to 0.1. Default: 1e-6.");

    public CheckCommand()
        : base(
            "check",
            "Judge a boundary from any source, and exit with 1 if it is past the tolerance.",
            "bernoulli check boundary.csv -a 0.129 --tolerance 1e-4",
            "bernoulli check run/result.json --json")
    {
        Add(file);
        AddFlags([.. problemFlags.All, tolerance, json]);
    }

    public override int Run(ParseResult line, Terminal terminal)
    {
        double allowed = line.Number(tolerance) ?? BoundaryCheck.DefaultTolerance;
        BoundaryFile boundary = BoundaryFile.Load(line.GetRequiredValue(file), problemFlags.ReadFlux(line));
        BoundaryCheck check = BoundaryCheck.Of(problemFlags.Read(line, boundary.Problem), boundary.Shape, allowed, terminal.Cancellation);
        if (line.Has(json))
        {
            terminal.PrintJson(stream => JsonOutput.Document(stream, writer => Write(writer, check)));
        }
        else
        {
            terminal.PrintTable(Rows(check));
        }

        return check.Passed ? ExitCode.Done : ExitCode.Failed;
    }

    private static IEnumerable<(string, string)> Rows(BoundaryCheck check) =>
    [
        ("problem", check.Problem.ToString()),
        ("reference", check.UsesClosedForm ? "the closed form" : $"a solve with error {Numbers.Rough(check.ReferenceError)}"),
        ("distance", $"{Numbers.Rough(check.Distance)} (Hausdorff)"),
        .. check.SpacingAllowance == 0 ? [] : new[]
        {
            ("spacing allowance", $"{Numbers.Rough(check.SpacingAllowance)} (what straight chords between such points cost)"),
            ("at the points", Numbers.Rough(check.PointDistance)),
        },
        ("limit", $"{Numbers.Rough(check.Limit)} (the tolerance {Numbers.Full(check.Tolerance)} times the length)"),
        ("identity residual", Numbers.Rough(check.IdentityResidual ?? double.NaN)),
        ("feasible", YesOrNo(check.Fault is null)),
        ("convex", $"{YesOrNo(check.IsConvex)} (deepest dent {Numbers.Rough(check.ConvexityDefect)})"),
        ("symmetric", $"{YesOrNo(check.IsSymmetric)} ({Numbers.Rough(check.Asymmetry)} from its mirror image)"),
        (check.Passed ? "passed" : "failed", check.Message),
    ];

    private static string YesOrNo(bool answer) => answer ? "yes" : "no";

    private static void Write(Utf8JsonWriter writer, BoundaryCheck check)
    {
        writer.WriteBoolean("passed", check.Passed);
        writer.WriteString("message", check.Message);
        ProblemJson.Write(writer, check.Problem);
        writer.WriteString("reference", check.UsesClosedForm ? "closed-form" : "solve");
        writer.Number("referenceError", check.ReferenceError);
        writer.Number("tolerance", check.Tolerance);
        writer.Number("limit", check.Limit);
        writer.Number("distance", check.Distance);
        writer.Number("pointDistance", check.PointDistance);
        writer.Number("spacingAllowance", check.SpacingAllowance);
        writer.Number("identityResidual", check.IdentityResidual);
        writer.WriteBoolean("feasible", check.Fault is null);
        writer.WriteString("fault", check.Fault);
        writer.WriteBoolean("convex", check.IsConvex);
        writer.Number("convexityDefect", check.ConvexityDefect);
        writer.WriteBoolean("symmetric", check.IsSymmetric);
        writer.Number("asymmetry", check.Asymmetry);
    }
}
