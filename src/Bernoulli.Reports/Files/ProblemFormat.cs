namespace Bernoulli.Reports;

/// <summary>All that files, sweeps and the tool need to know of a kind of problem.</summary>
internal abstract class ProblemFormat(ISolver solver, int version, params string[] kinds)
{
    /// <summary>The oldest format version that holds a problem and its settings, so that most readers can open
    /// it.</summary>
    public virtual int VersionFor(IProblem problem, ISettings? settings = null) => version;

    /// <summary>The names under which its results are stored.</summary>
    public string[] Kinds => kinds;

    /// <summary>The files of its result that other problems do not write.</summary>
    public virtual string[] OwnFiles => [];

    /// <summary>Solves, or resumes an earlier outcome.</summary>
    public Report Solve(IProblem problem, ISettings settings, ISolved? earlier, Action<IIterate> observe,
        CancellationToken cancellation) => ReportOf(solver.Solve(problem, settings, earlier, observe, cancellation));

    public abstract Report ReportOf(IOutcome outcome);

    public abstract SweepPlan PlanSweep(SweepAxis axis, IProblem problem, ISettings settings);

    /// <summary>Reads an outcome. The flux stands in for a function, which no file can hold.</summary>
    public abstract ISolved Read(StoredResult stored, Flux? flux);

    /// <summary>Writes an outcome, with the command that made it if there was one.</summary>
    public abstract void Write(IOutcome outcome, Stream stream, string? command = null);
}
