namespace Bernoulli.Core;

/// <summary>
/// The parts of a hole that discs of given radii cannot reach from within. Each is bounded by runs of nodes: a tongue
/// by one, a neck by two, a junction by more, and a whole hole by none.
/// </summary>
internal sealed class ThinParts
{
    // A disc fits if it is cut by less than this share of its radius, so that a new end is not thin again.
    private const double Fit = 0.1;

    // The spacing of the nodes on a new end, over its radius.
    private const double EndSpacing = 0.6;

    // The hole is sampled so often along the smallest radius, within bounds on the samples for each node.
    private const double SamplesPerRadius = 2, LeastRefinement = 2, MostRefinement = 32;

    private readonly PeriodicCurve fine;
    private readonly int refinement;
    private readonly double[] radii;
    private readonly bool[] isThin;

    /// <summary>The last node before each thin run, and the first after it.</summary>
    private readonly List<(int Before, int After)> runs = [];

    /// <summary>For each run, the one at whose end the edge goes on, once the part is removed.</summary>
    private readonly int[] successors;

    /// <summary>Takes the radius at each node.</summary>
    public ThinParts(PeriodicCurve hole, double[] nodeRadii)
    {
        var needed = Math.Ceiling(SamplesPerRadius * hole.Weights.Max() / nodeRadii.Min());
        refinement = (int)Math.Clamp(needed, LeastRefinement, MostRefinement);
        fine = new PeriodicCurve(hole.Modes, refinement * hole.Count);
        radii = [.. nodeRadii.SelectMany((radius, i) => Enumerable.Range(0, refinement)
            .Select(k => double.Lerp(radius, nodeRadii[(i + 1) % hole.Count], (double)k / refinement)))];
        ChordTree chords = Plane.Chords(fine.Nodes);
        isThin = [.. radii.Select((radius, j) => Points.ofComplex(Centre(j)) is var centre
            && (chords.Nearest(centre).Item2 < (1 - Fit) * radius || !chords.Encloses(centre)))];
        foreach (var before in Enumerable.Range(0, fine.Count).Where(j => !isThin[j] && isThin[(j + 1) % fine.Count]))
        {
            runs.Add((before, Onwards(before + 1).First(j => !isThin[j])));
        }

        // The edge goes on where the last disc that fits touches it again.
        successors = [.. runs.Select(_ => -1)];
        var indices = Enumerable.Range(0, runs.Count);
        double Apart((int From, int To) two) => Plane.Norm(Centre(runs[two.From].Before) - Centre(runs[two.To].After));
        foreach (var (from, to) in indices.SelectMany(_ => indices, (from, to) => (from, to)).OrderBy(Apart))
        {
            successors[from] = successors[from] < 0 && !successors.Contains(to) ? to : successors[from];
        }

        All = runs.Count > 0 ? [.. indices.Select(Cycle).Where(all => all[0] == all.Min())] : isThin[0] ? [[]] : [];
    }

    /// <summary>The runs of each part.</summary>
    public int[][] All { get; }

    /// <summary>The hole's nodes along a part, with the nearest one at each end.</summary>
    public int[] NodesOf(int[] part) =>
    [
        .. (part.Length == 0
            ? Onwards(0) : part.SelectMany(run => Onwards(runs[run].Before + 1).TakeWhile(node => isThin[node])))
            .Select(node => (node + (refinement / 2)) % fine.Count / refinement)
            .Distinct(),
    ];

    /// <summary>The series of the holes that are left without some parts.</summary>
    public Complex[][] Without(RingFrame frame, IEnumerable<int[]> parts)
    {
        int[] removed = [.. parts.SelectMany(part => part).Order()];
        var (holes, waiting) = (new List<Complex[]>(), removed.ToList());

        // The edge is smoothed at its finest spacing, since a coarser one could carry it past a narrow peak of the
        // flux. The discs are small at such a peak. A spacing far below them would keep the corners of the new ends.
        var finestSpacing =
            fine.Weights.Zip(radii, (weight, radius) => Math.Max(refinement * weight, EndSpacing * radius)).Min();
        while (waiting.Count > 0)
        {
            var (edge, spacing) = (new List<Complex>(), finestSpacing);
            for (var run = waiting[0]; waiting.Remove(run);)
            {
                var next = removed[(Array.IndexOf(removed, run) + 1) % removed.Length];
                edge.AddRange(Onwards(runs[run].After).TakeWhile(node => node != runs[next].Before)
                    .Select(node => fine.Nodes[node]));
                edge.AddRange(Trimming.Bridge(fine, runs[next].Before, runs[run = successors[next]].After));
                spacing = Math.Min(spacing, EndSpacing * radii[runs[next].Before]);
            }

            // Where the last disc that fits touches at one place only, no more than a point is left.
            if (edge.Exists(node => Plane.Norm(node - edge[0]) > spacing))
            {
                holes.Add(RoughCurves.Spaced(frame, [.. edge], spacing));
            }
        }

        return [.. holes];
    }

    private IEnumerable<int> Onwards(int node) => Enumerable.Range(node, fine.Count).Select(j => j % fine.Count);

    private Complex Centre(int node) => fine.Nodes[node] + (radii[node] * fine.Normals[node]);

    private int[] Cycle(int first)
    {
        List<int> cycle = [first];
        while (successors[cycle[^1]] != first)
        {
            cycle.Add(successors[cycle[^1]]);
        }

        return [.. cycle];
    }
}
