namespace Bernoulli.Reports;

/// <summary>Places in a run at which other pieces may begin, and what in the file shows them.</summary>
/// <param name="Starts">The first point of each piece after the first.</param>
/// <param name="Column">The column that changes there; null if there are gaps between the rows.</param>
internal sealed record Parting(int[] Starts, int? Column)
{
    /// <summary>Where a column changes, or where it starts again if it counts the points of each piece.</summary>
    public static Parting By(int column, Vertex[] run)
    {
        int[] restarts = run.Where((before, each) => each.Row.NumberAt(column) - before.Row.NumberAt(column) != 1);
        bool isIndex = 2 * restarts.Length < run.Length
            && restarts.All(start => run[start].Row[column] == run[0].Row[column]);
        return new(isIndex ? restarts : run.Where((before, each) => before.Row[column] != each.Row[column]), column);
    }

    /// <summary>Every way in which the file may part a run: by a column, or by each kind of gap.</summary>
    public static List<Parting> AllOf(Vertex[] run, int[] columns)
    {
        List<Parting> found = [.. columns.Select(column => By(column, run))];
        found.AddRange(run.Skip(1).Select(each => each.Gap).Where(gap => gap != Gap.None).Distinct().OrderDescending()
            .Select(gap => new Parting(run.Where((_, each) => each.Gap >= gap), null)));

        // A column that changes in most rows, or a blank line after each, parts nothing.
        return found.FindAll(each => each.Starts.Length > 0 && 2 * each.Starts.Length < run.Length);
    }

    /// <summary>The length of the edges that close each run by itself, over that of the edges that join them.</summary>
    public static double ClosingOverJoining(Vertex[][] runs) => runs.Sum(Runs.Opening)
        / runs.Zip(runs.Skip(1).Append(runs[0]), (run, next) => Runs.Distance(run[^1], next[0])).Sum();

    /// <summary>Where a run begins, if it and the one before are nearer to closing than to each other.</summary>
    public static Vertex? FirstLeap(Vertex[][] runs) => runs.Zip(runs.Skip(1))
        .Where(pair => Math.Min(pair.First.Length, pair.Second.Length) >= Limits.points.Least
            && Runs.Distance(pair.First[^1], pair.Second[0]) > Math.Max(pair.First.Opening(), pair.Second.Opening()))
        .Select(pair => (Vertex?)pair.Second[0]).FirstOrDefault();
}
