namespace Bernoulli.Reports;

/// <summary>A problem with one quantity left open, which is solved for many values of it, side by side.</summary>
internal abstract class SweepPlan(
    ProblemFormat format, SweepAxis axis, IProblem problem, ISettings settings, bool hasPenalty = false)
{
    public SweepAxis Axis { get; } = Require.defined("axis", axis) != SweepAxis.Epsilon || hasPenalty ? axis
        : throw new InvalidInputException(
            "axis", $"The {problem.Kind} problem has no epsilon; sweep its size, its flux or its volume.");

    /// <summary>The names of the columns, with commas between.</summary>
    public abstract string Header { get; }

    public virtual string Symbol => Axis switch { SweepAxis.Flux => "Q", SweepAxis.Volume => "V", _ => SizeSymbol };

    public virtual string Title =>
        Axis switch { SweepAxis.Flux => "flux Q", SweepAxis.Volume => "volume V", _ => SizeTitle };

    /// <summary>The columns that are drawn against the value, each with its name in the legend.</summary>
    public abstract IEnumerable<(string Column, string Title)> Measures { get; }

    protected virtual string SizeSymbol => "scale";

    protected virtual string SizeTitle => SizeSymbol;

    /// <summary>The solves that run at once.</summary>
    protected virtual int Width => Environment.ProcessorCount;

    protected bool FindsFlux => Axis == SweepAxis.Volume || (Axis == SweepAxis.Size && problem.Condition.IsGivenVolume);

    /// <summary>The cells that need no solve, by their columns.</summary>
    public virtual Dictionary<string, object?> Asked(double value) => new()
    {
        ["askedFlux"] = Axis == SweepAxis.Flux ? value : FindsFlux ? null
            : problem.Condition.Constant is { IsSome: true } constant ? constant.Value : $"{problem.Condition.Flux}",
        ["askedVolume"] = Axis == SweepAxis.Volume ? value : FindsFlux ? problem.Condition.Volume.Value : null,
        ["scale"] = Axis == SweepAxis.Size ? value : 1.0,
        ["problem"] = problem.Kind,
        ["tolerance"] = settings.Tolerance,
        ["settings"] = settings.ToString(),
    };

    /// <summary>A chart that frames these points, with whatever all cases share.</summary>
    public virtual PlaneChart Plane(IReadOnlyList<Point> extent) => new(extent, isTurned: false);

    /// <summary>The columns that its own figures need, besides the measures.</summary>
    public virtual IEnumerable<string> OwnColumns => [];

    /// <summary>Figures that only this sweep has, from the measures and its own columns at each value.</summary>
    public virtual IEnumerable<Figure> OwnFigures(IReadOnlyList<(double Value, double[] Measures)> cases) => [];

    /// <summary>The cells that a solve gives, some of which may compare it with the converged case before.</summary>
    public virtual Dictionary<string, object?> Found(SweepEntry entry) => entry.Report?.Cells ?? [];

    /// <summary>The cases in order, solved a few ahead of the reader.</summary>
    public IEnumerable<SweepEntry> Run(IEnumerable<double> values, CancellationToken cancellation)
    {
        // The scheduler keeps to its width, however many threads the pool adds.
        TaskScheduler cores = new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, Width).ConcurrentScheduler;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        CancellationToken token = stop.Token;
        using IEnumerator<double> waiting = values.GetEnumerator();
        var running = new Queue<Task<SweepEntry?>>();
        SweepEntry? before = null;
        try
        {
            while (true)
            {
                while (running.Count < 4 * Width && !token.IsCancellationRequested && waiting.MoveNext())
                {
                    double value = waiting.Current;
                    running.Enqueue(Task.Factory.StartNew(
                        () => token.IsCancellationRequested ? null : Attempt(value, token), CancellationToken.None,
                        TaskCreationOptions.None, cores));
                }

                if (!running.TryDequeue(out Task<SweepEntry?>? next))
                {
                    yield break;
                }

                if (next.Result is { } solved)
                {
                    yield return solved with { Before = before };
                    before = solved.IsConverged ? solved : before;
                }
            }
        }
        finally
        {
            // A reader that stops early leaves no solve running.
            stop.Cancel();
            Task.WaitAll(running, CancellationToken.None);
        }
    }

    protected virtual (IProblem Problem, ISettings Settings) Pose(double value) => (Axis switch
    {
        SweepAxis.Flux => problem.WithCondition(Condition.NewGivenFlux(Flux.Constant(value))),
        SweepAxis.Volume => problem.WithCondition(Condition.OfVolume(value)),
        _ => problem.WithSize(value),
    }, settings);

    private SweepEntry Attempt(double value, CancellationToken cancellation)
    {
        try
        {
            var (posed, used) = Pose(value);
            return new SweepEntry(this, value, format.Solve(posed, used, null, _ => { }, cancellation), null);
        }
        catch (Exception error)
        {
            // A caller's flux function may throw anything; the case carries it back.
            return new SweepEntry(this, value, null, error);
        }
    }
}
