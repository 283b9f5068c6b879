namespace Bernoulli.Reports;

/// <summary>Another code's isoparametric elements, with their nodes in the order of VTK: linear triangles, bilinear
/// quadrilaterals and quadratic triangles.</summary>
internal static class ElementMesh
{
    public const int MostCells = 120_000;

    /// <summary>u varies much over the cells of a coarse mesh, so they get more Gauss points, up to so many each way
    /// and about so many in all.</summary>
    private const int MostGaussPoints = 10, CheapSamples = 20_000;

    /// <summary>The field at the Gauss points of each cell, and the outline of the mesh.</summary>
    public static DiscreteField Sample(Point[] points, int[][] cells, double[] values)
    {
        Require.count(new(1, MostCells), "number of cells", cells.Length);
        Require.count(new(points.Length, points.Length), "number of values", values.Length);
        int affordable = (int)Math.Min(MostGaussPoints, Math.Sqrt((double)CheapSamples / cells.Length));
        var (samples, edges) = (new List<FieldSample>(), new List<Point[]>());
        foreach (var (index, cell) in cells.Index())
        {
            if (cell.Length is not (3 or 4 or 6) || !Array.TrueForAll(cell, node => node >= 0 && node < points.Length))
            {
                throw new InvalidInputException("cells",
                    $"Cell {Numbers.Whole(index)} has the nodes {Words.Quote(string.Join(' ', cell), 60)}; "
                    + $"give 3, 4 or 6 of those from 0 to {Numbers.Whole(points.Length - 1)}.");
            }

            Point[] nodes = Array.ConvertAll(cell, node => points[node]);
            FieldSample[] own = [.. InCell(nodes, Array.ConvertAll(cell, node => values[node]), affordable)];
            int turn = own[0].Weight > 0 ? 1 : -1, corners = cell.Length == 4 ? 4 : 3;
            if (!Array.TrueForAll(own, sample => turn * sample.Weight > 0))
            {
                throw new InvalidInputException(
                    "cells", $"Cell {Numbers.Whole(index)}, at {nodes[0]}, is flat or folded; mend the mesh.");
            }

            samples.AddRange(own.Select(sample => sample with { Weight = turn * sample.Weight }));
            edges.AddRange(Enumerable.Range(0, corners).Select(
                k => (Point[])[nodes[k], .. cell.Length == 6 ? [nodes[k + 3]] : Array.Empty<Point>(),
                    nodes[(k + 1) % corners]])
                .Select(edge => turn > 0 ? edge : [.. edge.Reverse()]));
        }

        return DiscreteField.Of([.. samples]) with
        {
            Size = Math.Sqrt(samples.Sum(sample => sample.Weight) / cells.Length),
            Outline = Outline(edges),
        };
    }

    /// <summary>A tensor rule, collapsed on a triangle, which is exact for the square of the leading error.</summary>
    private static IEnumerable<FieldSample> InCell(Point[] nodes, double[] values, int leastPoints)
    {
        var rule = Quadrature.gauss(Math.Max(leastPoints, nodes.Length == 6 ? 4 : 3));
        foreach (var (first, firstWeight) in rule.Nodes.Zip(rule.Weights))
        {
            foreach (var (second, secondWeight) in rule.Nodes.Zip(rule.Weights))
            {
                double r = (1 + first) / 2, width = nodes.Length == 4 ? 1 : 1 - r;
                var (place, byR, byS, value, slope) = (nodes[0], default(Point), default(Point), 0.0, default(Point));
                foreach (var (k, (basis, alongR, alongS)) in Basis(nodes.Length, r, width * (1 + second) / 2).Index())
                {
                    Point offset = nodes[k] - nodes[0];
                    (place, byR, byS) = (place + (basis * offset), byR + (alongR * offset), byS + (alongS * offset));
                    (value, slope) = (value + (basis * values[k]), slope + (values[k] * new Point(alongR, alongS)));
                }

                double determinant = byR.Cross(byS);
                var gradient = new Point(
                    ((byS.X2 * slope.X1) - (byR.X2 * slope.X2)) / determinant,
                    ((byR.X1 * slope.X2) - (byS.X1 * slope.X1)) / determinant);
                yield return new(place, determinant * width * firstWeight * secondWeight / 4, value, gradient);
            }
        }
    }

    /// <summary>Each shape function with its two derivatives, on the unit triangle or square.</summary>
    private static (double Value, double ByR, double ByS)[] Basis(int count, double r, double s)
    {
        double t = 1 - r - s;
        return count switch
        {
            3 => [(t, -1, -1), (r, 1, 0), (s, 0, 1)],
            4 => [((1 - r) * (1 - s), s - 1, r - 1), (r * (1 - s), 1 - s, -r), (r * s, s, r), ((1 - r) * s, -s, 1 - r)],
            _ =>
            [
                (t * ((2 * t) - 1), 1 - (4 * t), 1 - (4 * t)), (r * ((2 * r) - 1), (4 * r) - 1, 0),
                (s * ((2 * s) - 1), 0, (4 * s) - 1), (4 * t * r, 4 * (t - r), -4 * r), (4 * r * s, 4 * s, 4 * r),
                (4 * s * t, -4 * s, 4 * (t - s)),
            ],
        };
    }

    /// <summary>Joins the edges that only one cell has. Some codes repeat each node for each cell, so nodes are told by
    /// their place. There is no outline if those edges touch, as at a hanging node.</summary>
    private static Point[][] Outline(List<Point[]> edges)
    {
        HashSet<(Point, Point)> all = [.. edges.Select(edge => (edge[0], edge[^1]))];
        var (next, loops) = (new Dictionary<Point, Point[]>(), new List<Point[]>());
        if (!edges.Where(edge => !all.Contains((edge[^1], edge[0]))).All(edge => next.TryAdd(edge[0], edge)))
        {
            return [];
        }

        foreach (Point start in next.Keys.ToArray())
        {
            var loop = new List<Point>();
            for (Point at = start; next.Remove(at, out Point[]? edge); at = edge[^1])
            {
                loop.AddRange(edge[..^1]);
            }

            loops.Add([.. loop]);
        }

        return [.. loops.Where(loop => loop.Length > 2)];
    }
}
