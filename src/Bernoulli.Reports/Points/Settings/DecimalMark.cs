namespace Bernoulli.Reports;

/// <summary>What stands before the decimals of a number. The other mark then groups thousands.</summary>
public enum DecimalMark
{
    /// <summary>As the file shows. A file that allows both marks is refused.</summary>
    Detect = 0,

    /// <summary>As in 1,250.5.</summary>
    Point = 1,

    /// <summary>As in 1.250,5.</summary>
    Comma = 2,
}
