namespace Bernoulli.Reports;

/// <summary>
/// The verdict on a free boundary from any source, in any problem. It passes when it is feasible, its points lie within
/// the limit, and the whole curve lies within the limit plus the spacing allowance.
/// </summary>
public abstract class CurveCheck
{
    internal const double DefaultTolerance = 1e-6;

    /// <summary>Beyond this share of the length, a gap between points is a missing piece of the curve.</summary>
    private const double MostAllowance = 0.01;

    /// <summary>The feet of the points are not exact, and the search for the largest distance may stop early.</summary>
    private const double AllowanceSafety = 1.05;

    /// <summary>How many times more accurate than the check the reference is asked to be, and must be.</summary>
    private const double AskedMargin = 100, LeastMargin = 10;

    /// <summary>A looser reference would save little time.</summary>
    private const double LoosestReference = 1e-9;

    private readonly IOutcome? solve;
    private readonly double length;

    /// <summary>Against a true Γ of some length and error, which comes from a solve or else the closed form.</summary>
    private protected CurveCheck(IOutcome? solve, double length, double error, double tolerance, string? fault) =>
        (this.solve, this.length, ReferenceError, Tolerance, Fault) = (solve, length, error, tolerance, fault);

    /// <summary>Whether the boundary is accepted.</summary>
    public bool Passed => Objection is null;

    /// <summary>The verdict in words.</summary>
    public string Message => Objection ?? $"The boundary is within the limit of {Numbers.Rough(Limit)}"
        + (SpacingAllowance > 0 ? $", allowing {Numbers.Rough(SpacingAllowance)} for the spacing of its points." : ".");

    /// <summary>The tolerance, relative to the length of the true Γ.</summary>
    public double Tolerance { get; }

    /// <summary>The tolerance as a length.</summary>
    public double Limit => Tolerance * length;

    /// <summary>The Hausdorff distance to the true Γ. Points are joined by straight chords.</summary>
    public double Distance { get; private set; }

    /// <summary>The largest error of the given points and any tips. For a smooth shape it is the distance.</summary>
    public double PointDistance { get; private set; }

    /// <summary>The distance that perfect points with the same spacing would have, up to 1% of the length; zero for a
    /// smooth shape.</summary>
    public double SpacingAllowance { get; private set; }

    /// <summary>Whether the true Γ is the closed form rather than a solve.</summary>
    public bool UsesClosedForm => solve is null;

    /// <summary>The estimated error of the Γ that is taken as true, as a length.</summary>
    public double ReferenceError { get; }

    /// <summary>The residual of the certificate; null when it cannot be taken on the curve.</summary>
    public double? IdentityResidual { get; private set; }

    /// <summary>Why the boundary is not feasible; null when it is.</summary>
    public string? Fault { get; }

    private bool IsReferenceSound => solve is null or { IsConverged: true }
        || (solve.Status != Status.CertificateFailed && ReferenceError <= Limit / LeastMargin
            && Outcomes.isApproximation(solve));

    private string? Objection =>
        Fault is not null ? $"The boundary is not feasible. {Fault}"
        : solve is { Status: Status.NoSolution } ? solve.Message
        : !IsReferenceSound ? $"There is no verdict: the reference solve ended as {Words.Of(solve!.Status)} "
            + $"with an error of about {Numbers.Rough(ReferenceError)}; loosen the tolerance."
        : !(PointDistance <= Limit)
            ? $"The boundary is off by {Numbers.Rough(PointDistance)}, past the limit of {Numbers.Rough(Limit)}."
        : !(Distance <= Limit + SpacingAllowance) ? "The points lie on the solution, but the chords between them "
            + $"are off by {Numbers.Rough(Distance)}; give more points, in order."
        : null;

    /// <summary>The message.</summary>
    public override string ToString() => Message;

    /// <summary>The tolerance of the solve that is taken as true.</summary>
    private protected static double ReferenceTolerance(double tolerance) =>
        Math.Clamp(Require.within(Limits.tolerance, "tolerance", tolerance) / AskedMargin,
            Limits.tolerance.Least, LoosestReference);

    /// <summary>Takes the distances. A shape of points also has their error, and how far perfect ones stray.</summary>
    private protected void Measure(double distance, (double Error, double Stray)? points, Func<double>? certificate)
    {
        (Distance, PointDistance) = (distance, points?.Error ?? distance);
        SpacingAllowance = Math.Min(AllowanceSafety * (points?.Stray ?? 0), MostAllowance * length);
        try
        {
            IdentityResidual = certificate?.Invoke() is { } residual && double.IsFinite(residual) ? residual : null;
        }
        catch (InvalidInputException)
        {
            // The certificate refuses the curve, so it has no residual.
        }
    }
}
