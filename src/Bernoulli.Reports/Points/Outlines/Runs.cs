namespace Bernoulli.Reports;

/// <summary>The geometry of a run: some points in the order of the file.</summary>
internal static class Runs
{
    /// <summary>A point repeats the first but for rounding within these shares of the run's size and of the steps
    /// beside it. The first allows for six digits.</summary>
    private const double RoundingOfSize = 1e-5, RoundingOfStep = 1e-2;

    public static double Distance(Vertex from, Vertex to) => (to.At - from.At).Norm;

    /// <summary>The distance between the two ends.</summary>
    public static double Opening(this Vertex[] run) => Distance(run[0], run[^1]);

    public static double[] Steps(this Vertex[] run) => [.. run.Zip(run.Skip(1), Distance)];

    /// <summary>The diagonal of the bounding box.</summary>
    public static double Size(this Vertex[] run) => double.Hypot(
        run.Max(each => each.At.X1) - run.Min(each => each.At.X1),
        run.Max(each => each.At.X2) - run.Min(each => each.At.X2));

    public static Vertex[][] SplitAt(this Vertex[] run, IEnumerable<int> starts)
    {
        int[] bounds = [0, .. starts, run.Length];
        return [.. bounds.Zip(bounds.Skip(1), (start, end) => run[start..end])];
    }

    public static int[] Where(this Vertex[] run, Func<Vertex, Vertex, bool> differ) =>
        [.. Enumerable.Range(1, run.Length - 1).Where(i => differ(run[i - 1], run[i]))];

    /// <summary>Cuts a run wherever it returns to its first point. Only the last ring can be open.</summary>
    public static List<(Vertex[] Points, bool IsClosed)> Rings(this Vertex[] run)
    {
        List<(Vertex[], bool)> rings = [];
        for (int start = 0, end; start < run.Length; start = end)
        {
            int? closing = EndOfRing(run, start);
            end = closing ?? run.Length;
            rings.Add((run[start..end], closing is not null));
        }

        return rings;
    }

    /// <summary>Whether the polygon through the run has the point inside.</summary>
    public static bool Surrounds(this Vertex[] run, Point point) =>
        run.Zip(run.Skip(1).Append(run[0]), (from, to) => (From: from.At - point, To: to.At - point))
            .Count(edge => (edge.From.X2 > 0) != (edge.To.X2 > 0)
                && edge.From.Cross(edge.To) * (edge.To.X2 - edge.From.X2) > 0) % 2 == 1;

    /// <summary>The region with these runs as its pieces; null if they make none.</summary>
    public static Region? AsRegion(params Vertex[][] runs)
    {
        try
        {
            return runs.Length > Limits.pieces.Most || Array.Exists(runs, run => run.Length < Limits.points.Least)
                ? null
                : Region.Union(runs.SelectMany(Rings).Select(ring => Join(ring, Region.Polygon, new Account())));
        }
        catch (InvalidInputException)
        {
            return null;
        }
    }

    /// <summary>Joins the points of a ring. A last one that overshoots the first by rounding is left out.</summary>
    public static Region Join(
        (Vertex[] Points, bool IsClosed) ring, Func<IEnumerable<Point>, Region> join, Account account)
    {
        Point[] points = Array.ConvertAll(ring.Points, each => each.At);
        try
        {
            return join(points.Where((point, i) => i == 0 || point != points[i - 1]));
        }
        catch (InvalidInputException) when (ring.IsClosed && points[^1] != points[0])
        {
            if (ring.Points[^1].Row.Line is > 0 and var line)
            {
                account.Leave(OmissionKind.ClosingPoint, line);
            }
            else
            {
                account.Leave(OmissionKind.ClosingPoint);
            }

            return join(points.Where(point => point != points[^1]));
        }
    }

    // The index past the point that closes the ring, and past its repeats.
    private static int? EndOfRing(Vertex[] run, int start)
    {
        double reach = 0, firstStep = 0;
        for (int i = start + 1, steps = 0; i < run.Length; i++)
        {
            double step = Distance(run[i - 1], run[i]), away = Distance(run[start], run[i]);
            (reach, firstStep) = (Math.Max(reach, away), steps == 0 ? step : firstStep);
            steps += step > 0 ? 1 : 0;
            if (steps >= Limits.points.Least
                && away <= Math.Min(RoundingOfSize * reach, RoundingOfStep * Math.Min(step, firstStep)))
            {
                int end = i + 1;
                while (end < run.Length && (run[end].At == run[i].At || run[end].At == run[start].At))
                {
                    end++;
                }

                return end;
            }
        }

        return null;
    }
}
