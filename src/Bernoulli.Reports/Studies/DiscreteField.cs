namespace Bernoulli.Reports;

/// <summary>Another code's u at one quadrature point, which stands for so much area.</summary>
internal readonly record struct FieldSample(Point Point, double Weight, double Value, Point? Gradient);

/// <summary>Another code's u, with the size of its mesh and any outline of that, which has the mesh on its
/// left.</summary>
internal sealed record DiscreteField(FieldSample[] Samples, double Size, Point[][] Outline)
{
    /// <summary>Each costs an evaluation of the reference, and so many take about a minute.</summary>
    public const int MostSamples = 2_000_000;

    public static DiscreteField Of(FieldSample[] samples)
    {
        Require.count(new(1, MostSamples), "number of samples", samples.Length);
        foreach (var (index, (point, weight, value, gradient)) in samples.Index())
        {
            if (!(weight >= 0 && double.IsFinite(point.Norm + weight + value + (gradient?.Norm ?? 0))))
            {
                throw new InvalidInputException("samples", $"Sample {Numbers.Whole(index)}, at {point}, has the weight "
                    + $"{Require.show(weight)} and the value {Require.show(value)}; "
                    + "give finite numbers, and no negative weight.");
            }
        }

        return new(samples,
            Math.Sqrt(Require.positive("sum of the weights", samples.Sum(each => each.Weight)) / samples.Length), []);
    }
}
