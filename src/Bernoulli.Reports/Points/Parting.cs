namespace Bernoulli.Reports;

/// <summary>Places in a run at which other pieces may begin, and what in the file shows them.</summary>
/// <param name="Starts">The first point of each piece after the first.</param>
/// <param name="Column">The column that changes there; null if there are gaps between the rows.</param>
internal sealed record Parting(int[] Starts, int? Column)
{
    /// <summary>Every way in which the file may part a run: by each kind of gap from the strongest down,
    /// by a column that stays the same for some rows, or by an index that starts again.</summary>
    public static List<Parting> AllOf(Vertex[] run, int[] columns)
    {
        List<Parting> found = [];
        foreach (int column in columns)
        {
            found.Add(new(run.Where((before, each) => before.Row[column] != each.Row[column]), column));
            int[] restarts = run.Where((before, each) => each.Row.NumberAt(column) - before.Row.NumberAt(column) != 1);
            if (restarts.All(start => run[start].Row[column] == run[0].Row[column]))
            {
                found.Add(new(restarts, column));
            }
        }

        found.AddRange(run.Skip(1).Select(each => each.Gap).Where(gap => gap != Gap.None).Distinct().OrderDescending()
            .Select(gap => new Parting(run.Where((_, each) => each.Gap >= gap), null)));

        // A column that changes in most rows, or a blank line after each, parts nothing.
        return found.FindAll(each => each.Starts.Length > 0 && 2 * each.Starts.Length < run.Length);
    }

    /// <summary>The length of the edges that close each run by itself, over that of the edges that join them.</summary>
    public static double ClosingOverJoining(Vertex[][] runs) => runs.Sum(Runs.Opening)
        / runs.Zip(runs.Skip(1).Append(runs[0]), (run, next) => Runs.Distance(run[^1], next[0])).Sum();

    /// <summary>The first point of a run, if it and the run before are each nearer to closing than to the other.</summary>
    public static Vertex? FirstLeap(Vertex[][] runs) => runs.Zip(runs.Skip(1))
        .Where(pair => Math.Min(pair.First.Length, pair.Second.Length) >= Limits.points.Least
            && Runs.Distance(pair.First[^1], pair.Second[0]) > Math.Max(pair.First.Opening(), pair.Second.Opening()))
        .Select(pair => (Vertex?)pair.Second[0]).FirstOrDefault();
}
