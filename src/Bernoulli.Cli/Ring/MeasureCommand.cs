using System.CommandLine;
using Bernoulli.Reports;

namespace Bernoulli.Cli;

/// <summary><c>bernoulli measure</c>.</summary>
internal sealed class MeasureCommand : ToolCommand
{
    private readonly RegionFlags regions;
    private readonly Option<string[]> region = new("--region")
    {
        HelpName = "region",
        Description = $"The region to measure: {RegionFlags.Spellings}. Repeat it for more pieces.",
    };
    private readonly Option<string> from =
        Flag.Valued("--from", "file", "Measure the region inside the free boundary of a ring's result.json.");
    private readonly Option<bool> isFixed =
        Flag.Switch("--fixed", "With --from: measure K or the container, and |grad u| along its boundary.");
    private readonly Option<string> along = Flag.Valued(
        "--along", "N", "Print at least so many points of each piece as CSV, with the normal and the curvature.");
    private readonly Option<bool> json = Flag.Json();

    public MeasureCommand(RegionFlags regions)
        : base(
            "measure",
            "Give the widths, radii, moments and curvatures of a region or of a solved ring, with their errors.",
            "bernoulli measure --region \"reuleaux(3,1)\"",
            "bernoulli measure --from ring/result.json --json",
            "bernoulli measure --from ring/result.json --fixed --along 200")
    {
        this.regions = regions;
        AddFlags([region, .. regions.All, from, isFixed, along, json]);
    }

    public override int Run(ParseResult line, Terminal terminal)
    {
        line.RequireAtMostOne(region, from);
        line.RequireAtMostOne(region, isFixed);
        line.RequireAtMostOne(along, json);
        Region? given = regions.Read(line, region, terminal);
        RingOutcome? outcome = line.Path(from) is { } file
            ? Read(StoredResult.Load(terminal.Open(file)), line.Has(isFixed)) : null;
        Region measured = given ?? (line.Has(isFixed) ? outcome?.Problem.Region : outcome?.Shape)
            ?? throw Flag.Missing(region, "\"stadium(2,1)\"");
        RingField? field = outcome is not null && line.Has(isFixed) ? RingField.Potential(outcome) : null;
        if (line.Whole(along) is { } count)
        {
            terminal.PrintLine(
                MeasureTable.Along(measured, count, field is null ? null : field.GradientNormAt).TrimEnd());
        }
        else
        {
            Print(line, terminal, [.. MeasureTable.Of(measured), .. Gradients(field)]);
        }

        if (outcome is { IsConverged: false })
        {
            terminal.Note($"The solve did not converge, so the errors are not known. {outcome.Message}");
        }

        return outcome is { IsConverged: false } ? ExitCode.Failed : ExitCode.Done;
    }

    // No file holds a function. Only u depends on it, so for Γ any other can stand in.
    private RingOutcome Read(StoredResult stored, bool needsField)
    {
        var (value, flux) = (BoundaryValue.FromFunction((_, _) => 1), Flux.FromFunction((_, _) => 1));
        var outcome = (RingOutcome)new RingCodec(value).Read(stored, flux);
        return needsField && (outcome.Problem.BoundaryValue == value || outcome.Problem.Flux == flux)
            ? throw new InvalidInputException(isFixed.Name, "The result was solved with a function, which no file "
                + $"can hold, so u is not known; leave out {isFixed.Name}, or use RingField in code.")
            : outcome;
    }

    private static (string, string, Measured)[] Gradients(RingField? field) => field is null ? [] :
    [
        ("least |grad u|", "leastGradient", field.LeastFixedGradient),
        ("largest |grad u|", "largestGradient", field.LargestFixedGradient),
    ];

    private void Print(ParseResult line, Terminal terminal, (string Label, string Name, Measured Value)[] measures)
    {
        if (line.Has(json))
        {
            terminal.PrintJson(stream =>
                JsonOutput.Document(stream, version: 1, writer => MeasureTable.Write(writer, measures)));
        }
        else
        {
            terminal.PrintTable(measures.Select(each => (each.Label, MeasureTable.Shown(each.Value))));
        }
    }
}
