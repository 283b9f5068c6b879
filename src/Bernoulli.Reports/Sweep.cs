namespace Bernoulli.Reports;

/// <summary>Solves one problem for many sizes, fluxes, volumes or values of ε, on all cores.</summary>
public static class Sweep
{
    private static readonly Limits.Range<int> Cases = new(1, 100_000);

    /// <summary>From 1 to 100,000 evenly spaced values, both ends included.</summary>
    public static IReadOnlyList<double> Linear(double from, double to, int count) =>
        Spaced(from, to, count, share => from + ((to - from) * share));

    /// <summary>From 1 to 100,000 values in a constant ratio, both ends included.</summary>
    public static IReadOnlyList<double> Logarithmic(double from, double to, int count) =>
        Spaced(from, to, count, share => from * Math.Pow(to / from, share));

    /// <summary>
    /// A case for each value, in order. A flux or a volume takes the place of both of the problem's own. The cases are
    /// solved while the sequence is read, only a few ahead, so memory does not grow with their number. A case that
    /// fails does not stop the others. Cancelling ends the sequence after the cases under way.
    /// </summary>
    public static IEnumerable<SweepRow<Outcome>> Over(
        Problem problem, Settings settings, SweepAxis axis, IEnumerable<double> values,
        CancellationToken cancellationToken = default) =>
        Rows<Outcome>(WallCodec.Instance, problem, settings, axis, values, cancellationToken);

    /// <inheritdoc cref="Over(Problem, Settings, SweepAxis, IEnumerable{double}, CancellationToken)"/>
    public static IEnumerable<SweepRow<RingOutcome>> Over(
        RingProblem problem, RingSettings settings, SweepAxis axis, IEnumerable<double> values,
        CancellationToken cancellationToken = default) =>
        Rows<RingOutcome>(RingCodec.Instance, problem, settings, axis, values, cancellationToken);

    /// <inheritdoc cref="Over(Problem, Settings, SweepAxis, IEnumerable{double}, CancellationToken)"/>
    public static IEnumerable<SweepRow<PatchOutcome>> Over(
        PatchProblem problem, PatchSettings settings, SweepAxis axis, IEnumerable<double> values,
        CancellationToken cancellationToken = default) =>
        Rows<PatchOutcome>(PatchCodec.Instance, problem, settings, axis, values, cancellationToken);

    /// <summary>The same as Over, for the half-length on the wall. The problem's own is not used.</summary>
    public static IEnumerable<SweepCase> Run(
        Problem problem, Settings settings, IEnumerable<double> halfLengths,
        CancellationToken cancellationToken = default) =>
        Over(problem, settings, SweepAxis.Size, Require.notNull("half-lengths", halfLengths), cancellationToken)
            .Select(row => new SweepCase(row.Entry));

    internal static IEnumerable<SweepEntry> Entries<T>(IEnumerable<SweepRow<T>> rows)
        where T : class => Require.notNull("rows", rows).Select(row => Require.notNull("row", row).Entry);

    private static IEnumerable<SweepRow<T>> Rows<T>(ProblemFormat format, IProblem problem, ISettings settings,
        SweepAxis axis, IEnumerable<double> values, CancellationToken cancellation) where T : class =>
        format.PlanSweep(axis, Require.notNull("problem", problem), Require.notNull("settings", settings))
            .Run(Require.notNull("values", values), cancellation).Select(entry => new SweepRow<T>(entry));

    private static IReadOnlyList<double> Spaced(double from, double to, int count, Func<double, double> at)
    {
        Require.size("first value", from);
        Require.size("last value", to);
        Require.count(Cases, "number of cases", count);

        // Rounding turns 0.30000000000000004 back into the 0.3 that was meant.
        return [.. Enumerable.Range(0, count)
            .Select(k => k == 0 ? from : k == count - 1 ? to : Numbers.ToFifteenDigits(at((double)k / (count - 1))))];
    }
}
