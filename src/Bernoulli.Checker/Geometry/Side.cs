namespace Bernoulli.Checker;

/// <summary>
/// The point origin + vertex. The parts are subtracted separately, so that near points keep their digits.
/// </summary>
internal readonly record struct Anchor(Ball Origin, Ball Vertex)
{
    public Ball Place => Origin + Vertex;

    public static Ball operator -(Anchor a, Anchor b) => (a.Origin - b.Origin) + (a.Vertex - b.Vertex);
}

/// <summary>
/// A curve z(s) = anchor + offset(s), for From ≤ s ≤ To. It is analytic wherever its balls are finite.
/// </summary>
internal abstract record Side(Anchor Anchor, double From, double To)
{
    public abstract Ball Offset(Ball s);

    /// <summary>An analytic function that is a positive multiple of z′(s) for real s.</summary>
    public abstract Ball Tangent(Ball s);
}

/// <summary>
/// Half of an edge with the bulge b, as offsets from the nearer vertex. With w = 1 − ib for the first half,
/// 0 ≤ s ≤ 1/2, and w = 1 + ib for the second, −1/2 ≤ s ≤ 0, it is the Möbius map chord·w·s/(w̄ − 2ib·s).
/// </summary>
internal sealed record HalfEdge(Anchor Anchor, Ball Chord, double Bulge, bool IsFirst)
    : Side(Anchor, IsFirst ? 0 : -0.5, IsFirst ? 0.5 : 0)
{
    private Ball W => new(1, IsFirst ? -Bulge : Bulge, 0);

    public override Ball Offset(Ball s) => Chord * W * s / Denominator(s);

    public override Ball Tangent(Ball s) => Chord / (Denominator(s) * Denominator(s));

    private Ball Denominator(Ball s) => W.Conjugate - (2 * Ball.I * Bulge * s);
}

/// <summary>
/// A quarter of the curve Σ cₖζᵏ, on which ζ = exp(iθ) = start·(1 + is)/(1 − is) for 0 ≤ s ≤ 1. The anchor holds c₀.
/// Its tangent is dz/dθ.
/// </summary>
internal sealed record Quarter(Anchor Anchor, Ball[] Modes, Ball Start) : Side(Anchor, 0, 1)
{
    private readonly Ball[] slopes = [.. Modes.Select((mode, i) => Ball.I * (i - (Modes.Length / 2)) * mode)];

    public override Ball Offset(Ball s) => Sum(Modes, s);

    public override Ball Tangent(Ball s) => Sum(slopes, s);

    /// <summary>Horner's rule in ζ and in 1/ζ, without the middle term.</summary>
    private Ball Sum(Ball[] terms, Ball s)
    {
        Ball forward = Start * ((2 / (1 - (Ball.I * s))) - 1), backward = forward.Reciprocal, ahead = 0, behind = 0;
        for (int i = 0; i < terms.Length / 2; i++)
        {
            ahead = (ahead + terms[terms.Length - 1 - i]) * forward;
            behind = (behind + terms[i]) * backward;
        }

        return ahead + behind;
    }
}
