namespace Bernoulli.Checker;

/// <summary>The part of a side with s in middle ± half. Both are dyadic, so the halves cover it exactly.</summary>
internal sealed class Arc(Curve curve, Side side, double middle, double half)
{
    /// <summary>Above this share of the middle, and above the least half, halving does not round.</summary>
    private const double LeastShare = 1.0 / (1L << 48), LeastHalf = 1e-40;

    private Arc[]? halves;
    private Ball? tangent;

    public Side Side => side;

    public double Middle => middle;

    /// <summary>It holds the offset of every point of the arc.</summary>
    public Ball Disc { get; } = side.Offset(new(middle, 0, half));

    /// <summary>It holds every tangent of the arc.</summary>
    public Ball Tangent => tangent ??= side.Tangent(Parameters);

    public Ball Parameters => new(middle, 0, half);

    /// <summary>The disc of parameters on which the bound along an arc needs a function to be analytic.</summary>
    public Ball Surroundings => new(middle, 0, ArcBound.DiscRadius * half);

    /// <summary>
    /// The two halves, in order. If they would be too short or too many, the hypothesis at hand fails.
    /// </summary>
    public Arc[] Halves(Hypothesis hypothesis, string otherwise)
    {
        if (halves is null)
        {
            hypothesis.Require(
                half > Math.Max(LeastShare * Math.Abs(middle), LeastHalf) && curve.MayHalve(), otherwise);
            halves = [new(curve, side, middle - (half / 2), half / 2), new(curve, side, middle + (half / 2), half / 2)];
        }

        return halves;
    }

    public T[] Sample<T>(ArcBound rule, Func<Ball, T> function) => rule.Sample(middle, half, function);
}
