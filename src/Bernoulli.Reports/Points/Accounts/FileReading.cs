namespace Bernoulli.Reports;

/// <summary>What a file gave, with an account of what was read and what was left out.</summary>
/// <typeparam name="T">A region, or a list of points.</typeparam>
public sealed class FileReading<T>
{
    private readonly string summary;

    internal FileReading(T value, int pointCount, IReadOnlyList<Omission> omissions, string summary) =>
        (Value, PointCount, Omissions, this.summary) = (value, pointCount, omissions, summary);

    /// <summary>The region or the points.</summary>
    public T Value { get; }

    /// <summary>How many points were read, repeated ones included. A spelling such as disc(1) has none.</summary>
    public int PointCount { get; }

    /// <summary>Everything but the points, their header and their labels.</summary>
    public IReadOnlyList<Omission> Omissions { get; }

    /// <summary>The account in one line, as the tool prints it.</summary>
    public override string ToString() => summary;
}
