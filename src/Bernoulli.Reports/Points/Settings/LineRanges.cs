namespace Bernoulli.Reports;

/// <summary>An immutable set of line numbers, as ranges in rising order that do not meet.</summary>
internal sealed class LineRanges((int First, int Last)[] ranges)
{
    public const int End = int.MaxValue;

    public static LineRanges None { get; } = new([]);

    public bool IsEmpty => ranges.Length == 0;

    public bool Contains(int line) => Array.Exists(ranges, range => range.First <= line && line <= range.Last);

    public LineRanges With(int first, int last)
    {
        bool Meets((int First, int Last) range) => range.First - 1 <= last && first - 1 <= range.Last;
        (int First, int Last)[] met = [(first, last), .. ranges.Where(Meets)];
        (int, int) merged = (met.Min(range => range.First), met.Max(range => range.Last));
        return new([.. ranges.Where(range => !Meets(range)).Append(merged).Order()]);
    }

    /// <summary>As --skip-rows takes them: "3" for the first three lines, or else as in "2-2,40-".</summary>
    public override string ToString() => ranges is [(1, < End and var count)]
        ? Numbers.Whole(count)
        : string.Join(',', ranges.Select(range =>
            $"{Numbers.Whole(range.First)}-{(range.Last == End ? "" : Numbers.Whole(range.Last))}"));
}
