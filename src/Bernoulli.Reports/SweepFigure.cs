namespace Bernoulli.Reports;

/// <summary>The figures of the converged cases of a sweep.
/// Each reads the rows, and so solves them unless they are kept in a list.</summary>
public static class SweepFigure
{
    /// <summary>The free boundaries, or the rims, of up to twelve cases.</summary>
    public static Figure Domains<TOutcome>(IEnumerable<SweepRow<TOutcome>> rows)
        where TOutcome : class => SweepFigures.Of(Sweep.Entries(rows)).Domains();

    /// <summary>The main measures against the value that was swept.</summary>
    public static Figure Measures<TOutcome>(IEnumerable<SweepRow<TOutcome>> rows)
        where TOutcome : class => SweepFigures.Of(Sweep.Entries(rows)).Measures();

    /// <summary>The approach to the strip, in a sweep of the half-length.</summary>
    public static Figure Strip(IEnumerable<SweepRow<Outcome>> rows) => Own(rows, SweepAxis.Size)
        ?? throw new InvalidInputException("rows",
            "The sweep is not one of the half-length, so it does not approach the strip; sweep SweepAxis.Size.");

    /// <summary>The least J_ε and its minimiser's distance from the free boundary, on logarithmic axes.</summary>
    public static Figure Epsilon(IEnumerable<SweepRow<Outcome>> rows) => Own(rows, SweepAxis.Epsilon)
        ?? throw new InvalidInputException("rows", "The sweep is not one of epsilon; sweep SweepAxis.Epsilon.");

    private static Figure? Own(IEnumerable<SweepRow<Outcome>> rows, SweepAxis axis) =>
        SweepFigures.Of(Sweep.Entries(rows)) is var figures && figures.Axis == axis ? figures.Own().First() : null;
}
