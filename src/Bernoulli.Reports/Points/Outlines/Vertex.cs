namespace Bernoulli.Reports;

/// <summary>What stands between a point and the one before it, from the weakest sign of a new piece up.</summary>
internal enum Gap
{
    None,
    Blank,
    Comment,

    /// <summary>A row of NaN, which may part two pieces or be a lost point.</summary>
    Missing,
    Text,

    /// <summary>A count of the points that follow, or the "999 999" of MSES.</summary>
    Declared,

    /// <summary>Lednicer's counts say that the second side begins here.</summary>
    SecondSide,
}

/// <summary>A point, the row it came from, and the gap before it, with that gap's first row if it has any.</summary>
internal readonly record struct Vertex(Point At, Row Row, Gap Gap = Gap.None, Row? Separator = null);
