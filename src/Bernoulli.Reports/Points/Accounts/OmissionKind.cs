namespace Bernoulli.Reports;

/// <summary>What a line or a column was taken for, when it was left out.</summary>
public enum OmissionKind
{
    /// <summary>Lines that the settings skip.</summary>
    Skipped = 0,

    /// <summary>Lines that begin with a comment sign.</summary>
    Comment = 1,

    /// <summary>Text above the points.</summary>
    Title = 2,

    /// <summary>Text below the points.</summary>
    Note = 3,

    /// <summary>A line that gives the number of points.</summary>
    Count = 4,

    /// <summary>A single point before the outline, which is not on it.</summary>
    ReferencePoint = 5,

    /// <summary>A last point that repeats the first but for rounding.</summary>
    ClosingPoint = 6,

    /// <summary>A line between two pieces or sides.</summary>
    Separator = 7,

    /// <summary>A column that only rises or only falls, such as an index or a parameter.</summary>
    Index = 8,

    /// <summary>A column that is the same throughout.</summary>
    Constant = 9,

    /// <summary>A column with the end of each edge, which is the start of the next.</summary>
    EdgeEnd = 10,

    /// <summary>Any other column beside the coordinates.</summary>
    ExtraColumn = 11,

    /// <summary>What a GIS stores beside a geometry.</summary>
    Attributes = 12,

    /// <summary>A feature or a row of a GIS that has no points.</summary>
    EmptyGeometry = 13,

    /// <summary>A third or fourth coordinate of a GIS.</summary>
    Elevation = 14,
}
