namespace Bernoulli.Reports;

/// <summary>One kind of error of an approximation, with the order that it shows against the one before.</summary>
public sealed class ErrorAndOrder
{
    internal ErrorAndOrder(Measured error, Measured? order) => (Error, Order) = (error, order);

    /// <summary>The error, with its uncertainty from the error of the reference.</summary>
    public Measured Error { get; }

    /// <summary>p in error ∝ hᵖ. It is null for the first approximation, if the two mesh sizes are unknown or alike,
    /// and if the errors are so near the reference's own that p is uncertain by 0.1 or more.</summary>
    public Measured? Order { get; }

    /// <summary>The error and any order.</summary>
    public override string ToString() =>
        Order is { } order ? $"{Error}, order {Lettering.Fixed(order.Value, 2)}" : $"{Error}";
}

/// <summary>The errors of one approximation. Each is null if it cannot be taken.</summary>
public sealed class StudyLevel
{
    private const double MostOrderError = 0.1;

    internal StudyLevel(string name, double? size, Measured?[] errors, string? fault, StudyLevel? before)
    {
        (Name, Size, Fault) = (name, size, fault);
        Measured? Order(int kind, Measured error) =>
            (before?.Size, before?.Errors[kind], size) is ({ } earlierSize, { } earlier, { } own)
            && ObservedOrder.Between(earlierSize, earlier.Error, own, error) is { Error: < MostOrderError } order
                ? order : null;
        Errors = [.. errors.Select((error, kind) =>
            error is { } known ? new ErrorAndOrder(known, Order(kind, known)) : null)];
    }

    /// <summary>The name of the approximation, or else its number from 1.</summary>
    public string Name { get; }

    /// <summary>The mesh size h; null for a smooth curve that was given none.</summary>
    public double? Size { get; }

    /// <summary>The Hausdorff distance to the true Γ. Points are joined by chords, which limits its order to
    /// 2.</summary>
    public ErrorAndOrder? Distance => Errors[0];

    /// <summary>The largest error of the points of the curve, and of any tips.</summary>
    public ErrorAndOrder? PointDistance => Errors[1];

    /// <summary>‖u_h − u‖ in L² of the approximation's own domain.</summary>
    public ErrorAndOrder? L2 => Errors[2];

    /// <summary>‖∇(u_h − u)‖ there. On the wall it leaves out a disc about each end of K.</summary>
    public ErrorAndOrder? H1 => Errors[3];

    /// <summary>Why the curve is not feasible or an error is missing; null if all is well.</summary>
    public string? Fault { get; }

    /// <summary>The kinds of error in the order of <see cref="Errors"/>, by their columns and their titles.</summary>
    internal static (string Column, string Title)[] Kinds =>
        [("distance", "Hausdorff"), ("pointDistance", "at the points"), ("l2", "L²"), ("h1", "H¹")];

    internal ErrorAndOrder?[] Errors { get; }

    /// <summary>The name, the errors and any fault.</summary>
    public override string ToString() =>
        $"{Name}: " + string.Join("; ", Kinds.Zip(Errors).Where(each => each.Second is not null)
        .Select(each => $"{each.First.Title} {each.Second}").Append(Fault).OfType<string>());
}
