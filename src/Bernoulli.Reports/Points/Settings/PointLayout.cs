namespace Bernoulli.Reports;

/// <summary>How the rows of a table make up the boundary.</summary>
public enum PointLayout
{
    /// <summary>As the file shows. A file that allows two layouts is refused.</summary>
    Detect = 0,

    /// <summary>Every row of numbers is a point, and the points go round in their order.
    /// A piece ends only where it returns to its first point, or where its label changes.</summary>
    Outline = 1,

    /// <summary>The points are two sides of one outline, such as the upper and the lower side of an airfoil.</summary>
    Sides = 2,

    /// <summary>Each blank line, comment or line of text among the points begins another piece.</summary>
    Pieces = 3,
}
