namespace Bernoulli.Reports;

/// <summary>Lines or a column of a file that gave no points, and what they were taken for.</summary>
public sealed class Omission
{
    private const int MostRangesShown = 4;

    private readonly string? name;

    internal Omission(OmissionKind kind, IEnumerable<int> lines, int? column = null, string? name = null) =>
        (Kind, Lines, Column, this.name) = (kind, [.. lines], column, name);

    /// <summary>What they were taken for.</summary>
    public OmissionKind Kind { get; }

    /// <summary>The lines, counted from 1. Empty for a column, and for a part of GeoJSON.</summary>
    public IReadOnlyList<int> Lines { get; }

    /// <summary>The column, counted from 1; null if it is none.</summary>
    public int? Column { get; }

    private string Meaning => Kind switch
    {
        OmissionKind.Skipped => "skipped as asked",
        OmissionKind.Count => "count of points",
        OmissionKind.ClosingPoint => "the first point again, but for rounding",
        OmissionKind.Index => "index or parameter",
        OmissionKind.EdgeEnd => "start of the next edge",
        OmissionKind.ExtraColumn => "not a coordinate",
        _ => Words.Of(Kind).Replace('-', ' '),
    };

    /// <summary>As in "line 3 (reference point)".</summary>
    public override string ToString() =>
        Column is { } column ? $"{Table.Describe(column - 1, name)} ({Meaning})"
        : Lines.Count > 0 ? $"line{(Lines.Count > 1 ? "s" : "")} {Ranges()} ({Meaning})"
        : Meaning;

    private string Ranges()
    {
        string[] ranges = [.. Lines.Index().GroupBy(each => each.Item - each.Index, each => each.Item)
            .Take(MostRangesShown + 1)
            .Select(run => Numbers.Whole(run.First()) + (run.Count() > 1 ? $"-{Numbers.Whole(run.Last())}" : ""))];
        return string.Join(", ", ranges.Take(MostRangesShown)) + (ranges.Length > MostRangesShown ? " and more" : "");
    }
}
