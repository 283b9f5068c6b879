using System.CommandLine;
using Bernoulli.Reports;

namespace Bernoulli.Cli;

/// <summary>Reads the value of a flag as a region, spelled out or in a file, and reads a curve's file.
/// The flags of a table serve the region's files if there are any, and otherwise the curve's.</summary>
internal sealed class RegionFlags(RunFlags run)
{
    public const string Spellings =
        "disc(R), ellipse(A,B), rectangle(W,H), regular-polygon(N,R), stadium(L,R), sector(R,ANGLE), lens(L,W), "
        + "reuleaux(N,W), curve(X(t),Y(t)), rounded(REGION,R), offset(REGION,D), hull(REGION), sum(REGION,REGION), "
        + "well-known text, a file, or - for standard input";

    private readonly TableFlags table = new();

    private readonly Option<string> join = Flag.Valued("--join", "how",
        "How the points in a region's file are joined: corners (default), by straight edges, or smooth, by a spline.");

    /// <summary>Those for a region's file.</summary>
    public Option[] All => [join, .. table.All];

    /// <summary>Those for any table of points.</summary>
    public Option[] OfTable => table.All;

    /// <summary>Text with a parenthesis is a spelling, unless a file has that name.</summary>
    public static bool IsFile(string text) =>
        File.Exists(text) || !(text.Contains('(') || text.EndsWith(" EMPTY", StringComparison.OrdinalIgnoreCase));

    /// <summary>The region of all the values of a flag; null if it has none.
    /// <paramref name="hasCurve"/> tells whether the command has a curve's file other than that of --start.</summary>
    public Region? Read(ParseResult line, Option<string[]> flag, Terminal terminal, bool hasCurve = false)
    {
        string[] values = line.GetValue(flag) ?? [];
        Joining? joining = line.Choice<Joining>(join);
        if (joining is not null && !values.Any(IsFile))
        {
            throw new InvalidInputException(
                join.Name, $"{join.Name} has no effect unless {flag.Name} is a file of points; leave it out.");
        }

        RefuseIdle(line, values.Any(IsFile), hasCurve);
        PointFileSettings settings = table.Read(line).WithJoining(joining ?? Joining.Corners);
        Region One(string text) => IsFile(text)
            ? Told(RegionFile.From(terminal.Open(text), settings), line, terminal) : RegionFormula.Parse(text);
        return values.Length == 0 ? null : Region.Union(Array.ConvertAll(values, One));
    }

    /// <summary>Refuses the flags of a table that no file is there for.</summary>
    public void RefuseIdle(ParseResult line, bool hasRegionFile, bool hasCurve)
    {
        if (!hasCurve && !(line.GetValue(run.Start) is { } start && IsFile(start)))
        {
            RefuseForNoCurve(line, hasRegionFile);
        }
    }

    /// <summary>The closed curves in a file of points, beside the region that <paramref name="flag"/> gives.</summary>
    public Region ReadCurves(ParseResult line, CurveFile file, Option<string[]> flag, Terminal terminal) => Told(
        RegionFile.Parse(file.Content, file.Name, CurveSettings(line, HasFile(line, flag))), line, terminal);

    /// <summary>The points of an open curve. Its ends show whether they were read rightly, so the account is printed
    /// only if something is left out.</summary>
    public IReadOnlyList<Point> ReadPoints(ParseResult line, CurveFile file, Terminal terminal) => Told(
        PointFile.Parse(file.Content, file.Name, CurveSettings(line, hasRegionFile: false)), line, terminal,
        isBrief: true);

    /// <summary>Refuses the flags of a table if the curve's file is a result.json.</summary>
    public void RefuseForResult(ParseResult line, CurveFile file, Option<string[]>? flag = null)
    {
        if (file.Result is not null)
        {
            RefuseForNoCurve(line, flag is not null && HasFile(line, flag));
        }
    }

    private static bool HasFile(ParseResult line, Option<string[]> flag) => (line.GetValue(flag) ?? []).Any(IsFile);

    // Even --quiet does not hide that something was left out.
    private static T Told<T>(FileReading<T> reading, ParseResult line, Terminal terminal, bool isBrief = false)
    {
        bool isQuiet = line.CommandResult.Command.Options.Any(flag => flag.Name == "--quiet" && line.Has(flag));
        if (reading.Omissions.Count > 0 || !(isBrief || isQuiet))
        {
            terminal.Note(reading.ToString());
        }

        return reading.Value;
    }

    private void RefuseForNoCurve(ParseResult line, bool hasRegionFile)
    {
        run.CurveTable.RefuseAny(line);
        if (!hasRegionFile)
        {
            table.RefuseAny(line);
        }
    }

    private PointFileSettings CurveSettings(ParseResult line, bool hasRegionFile)
    {
        if (!hasRegionFile && !run.CurveTable.All.Any(line.Has))
        {
            return table.Read(line);
        }

        if (!hasRegionFile)
        {
            table.RefuseAny(line);
        }

        return run.CurveTable.Read(line);
    }
}
