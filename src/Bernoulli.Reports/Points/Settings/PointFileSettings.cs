using System.Collections.Immutable;

namespace Bernoulli.Reports;

/// <summary>
/// Settles what a file of points leaves open. A refusal names a flag of the tool, and each flag is a member here:
/// <c>--columns 2,3</c> is <c>WithColumns("2", "3")</c>. A column is given by its name in the header, or by its number.
/// Columns and lines are counted from 1, and blank lines and comments count.
/// </summary>
public sealed record PointFileSettings
{
    private PointFileSettings()
    {
    }

    /// <summary>Everything is detected, and the points are joined by straight edges.</summary>
    public static PointFileSettings Default { get; } = new();

    /// <summary>The columns of the coordinates; empty if they are detected.</summary>
    public IReadOnlyList<string> Columns { get; private init; } = ImmutableArray<string>.Empty;

    /// <summary>The column whose value changes where a piece begins; null if it is detected.</summary>
    public string? PieceColumn { get; private init; }

    /// <summary>How the rows make up the boundary.</summary>
    public PointLayout Layout { get; private init; }

    /// <summary>What stands before the decimals.</summary>
    public DecimalMark DecimalMark { get; private init; }

    /// <summary>How the points of a region are joined.</summary>
    public Joining Joining { get; private init; }

    internal LineRanges Skipped { get; private init; } = LineRanges.None;

    /// <summary>How the flags for this file begin, for a refusal to name them.</summary>
    internal string FlagPrefix { get; init; } = "--";

    /// <summary>Two columns are x₁ and x₂. Three are x₁, and x₂ on each of two sides.
    /// Four, six and so on are the x₁ and x₂ of lists that stand side by side.</summary>
    public PointFileSettings WithColumns(params string[] columns)
    {
        ImmutableArray<string> names = [.. Require.notNull("columns", columns).Select(name => Named("columns", name))];
        return names.Length == 3 || (names.Length > 0 && names.Length % 2 == 0)
            ? this with { Columns = names }
            : throw new InvalidInputException("columns", $"The columns are {Words.Quote(string.Join(',', names))}; "
                + "give two, as in x,y, three, as in x,upper,lower, or several pairs.");
    }

    /// <summary>Begins another piece wherever this column changes.</summary>
    public PointFileSettings WithPieceColumn(string column) =>
        this with { PieceColumn = Named("piece-column", column) };

    /// <summary>Also leaves out so many lines at the top of the file.</summary>
    public PointFileSettings WithSkippedRows(int count) => count switch
    {
        0 => this,
        > 0 => WithSkippedRange(1, count),
        _ => throw new InvalidInputException(
            "skip-rows", $"The number of rows to skip is {Numbers.Whole(count)}; give 0 or more."),
    };

    /// <summary>Also leaves out the lines from the first to the last. <c>int.MaxValue</c> is the end.</summary>
    public PointFileSettings WithSkippedRange(int first, int last) => first >= 1 && last >= first
        ? this with { Skipped = Skipped.With(first, last) }
        : throw new InvalidInputException("skip-rows", $"The lines to skip are {Numbers.Whole(first)} to "
            + $"{Numbers.Whole(last)}; count from 1, and give the earlier line first.");

    /// <summary>Says how the rows make up the boundary.</summary>
    public PointFileSettings WithLayout(PointLayout layout) => this with { Layout = Require.defined("layout", layout) };

    /// <summary>Says what stands before the decimals.</summary>
    public PointFileSettings WithDecimalMark(DecimalMark mark) =>
        this with { DecimalMark = Require.defined("decimal-mark", mark) };

    /// <summary>Says how the points of a region are joined.</summary>
    public PointFileSettings WithJoining(Joining joining) =>
        this with { Joining = Require.defined("joining", joining) };

    /// <summary>Whether both read every file alike.</summary>
    public bool Equals(PointFileSettings? other) =>
        other is not null && Columns.SequenceEqual(other.Columns) && Scalars == other.Scalars;

    /// <inheritdoc/>
    public override int GetHashCode() => Scalars.GetHashCode();

    /// <summary>Every setting, by name.</summary>
    public override string ToString() =>
        $"columns [{string.Join(", ", Columns)}], piece column [{PieceColumn}], skipped rows [{Skipped}], "
        + $"layout {Words.Of(Layout)}, decimal mark {Words.Of(DecimalMark)}, joining {Words.Of(Joining)}";

    private (string?, string, PointLayout, DecimalMark, Joining) Scalars =>
        (PieceColumn, Skipped.ToString(), Layout, DecimalMark, Joining);

    private static string Named(string parameter, string column) =>
        Require.notNull(parameter, column).Trim() is { Length: > 0 } name
            ? name
            : throw new InvalidInputException(parameter, "A column has no name; give its name, or its number from 1.");
}
