namespace Bernoulli.Reports;

/// <summary>One case of a sweep. It has either an outcome or an error.</summary>
/// <typeparam name="TOutcome">The outcome of its problem.</typeparam>
public sealed class SweepRow<TOutcome>
    where TOutcome : class
{
    internal SweepRow(SweepEntry entry) => Entry = entry;

    /// <summary>The size, the flux, the volume or the ε of this case.</summary>
    public double Value => Entry.Value;

    /// <summary>The end of the solve, converged or not; null if it threw.</summary>
    public TOutcome? Outcome => (TOutcome?)Entry.Report?.Outcome;

    /// <summary>Whether there is an outcome, and it has converged.</summary>
    public bool IsConverged => Entry.IsConverged;

    /// <summary>What the solve threw, which is an <see cref="InvalidInputException"/> if the case was refused;
    /// otherwise null.</summary>
    public Exception? Error => Entry.Error;

    internal SweepEntry Entry { get; }

    /// <summary>The value and how the case ended.</summary>
    public override string ToString() => Entry.ToString();
}
