namespace Bernoulli.Reports;

/// <summary>How far one curve is from the true Γ, and into how many chords it is cut, if it is.</summary>
internal sealed record CurveErrors(double Distance, double PointDistance, int? Chords, string? Fault);

/// <summary>The solution of one problem, against which approximations are measured.</summary>
internal abstract class StudyReference
{
    /// <summary>That of the one solve.</summary>
    protected const double Tolerance = 1e-10;

    /// <summary>The relative error of the reference field is FieldFloor + FieldSafety·(error of Γ)/(width of
    /// Ω).</summary>
    private const double FieldSafety = 3, FieldFloor = 1e-9;

    /// <summary>A mesh that ends within reach of the continued field misses the area by less than this share.</summary>
    private const double MostAreaError = 0.2;

    /// <summary>The solve; null for the closed form.</summary>
    public abstract IOutcome? Solve { get; }

    /// <summary>The length of Γ, and its error.</summary>
    public abstract Measured Length { get; }

    /// <summary>The area of Ω.</summary>
    public abstract double Area { get; }

    /// <summary>Why nothing can be measured, or null.</summary>
    public string? Fault => Solve is null or { IsConverged: true }
        || (Solve.Status != Status.CertificateFailed && Outcomes.isApproximation(Solve)
            && Length.Error < Math.Sqrt(Tolerance) * Length.Value)
            ? null : $"The reference solve ended as {Words.Of(Solve.Status)}. {Solve.Message}";

    /// <summary>The errors of its free boundary; null if it has none.</summary>
    public abstract CurveErrors? OfCurve(Approximation approximation);

    /// <summary>‖u_h − u‖ and ‖∇(u_h − u)‖ in L² of the field's own domain. The second needs gradients.</summary>
    public (Measured L2, Measured? H1) OfField(DiscreteField field, CancellationToken cancellation)
    {
        double area = field.Samples.Sum(sample => sample.Weight);
        if (!(Math.Abs(area - Area) <= MostAreaError * Area))
        {
            throw new InvalidInputException("samples", $"The field covers an area of {Require.brief(area)}, and Ω has "
                + $"{Require.brief(Area)}; give all of Ω, with weights that include the Jacobian, "
                + "or add a curve if you mean another solution.");
        }

        var terms = new (double Value, double Slope, double Size, double Steepness)[field.Samples.Length];
        var (valueAt, gradientAt) = Field();
        InvalidInputException?[] refusals = new InvalidInputException?[terms.Length];
        Parallel.For(0, terms.Length, new ParallelOptions { CancellationToken = cancellation }, (k, loop) =>
        {
            var (point, weight, value, gradient) = field.Samples[k];
            try
            {
                var (u, slope) = (valueAt(point), gradient is null ? null : gradientAt(point));
                Point miss = (slope - gradient) ?? default;
                terms[k] = (weight * (u - value) * (u - value), weight * miss.Dot(miss), weight * u * u,
                    weight * (slope?.Dot(slope.Value) ?? 0));
            }
            catch (InvalidInputException refusal)
            {
                refusals[k] = refusal;
                loop.Break();
            }
        });
        if (Array.Find(refusals, refusal => refusal is not null) is { } first)
        {
            throw first;
        }

        // Ω is about its area over the length of Γ wide.
        double share = FieldFloor + (FieldSafety * Length.Error * Length.Value / area);
        return (
            new(Math.Sqrt(terms.Sum(term => term.Value)), share * Math.Sqrt(terms.Sum(term => term.Size))),
            field.Samples[0].Gradient is null ? null
                : new(Math.Sqrt(terms.Sum(term => term.Slope)), share * Math.Sqrt(terms.Sum(term => term.Steepness))));
    }

    /// <summary>u and its gradient, both continued. The gradient is null where it does not count.</summary>
    protected abstract (Func<Point, double> Value, Func<Point, Point?> Gradient) Field();

    protected static InvalidInputException OfOtherProblem(Approximation approximation, string needed) => new(
        "approximations",
        $"{Words.Quote($"{approximation}", 80)} belongs to another kind of problem; give {needed}, or a field.");
}
