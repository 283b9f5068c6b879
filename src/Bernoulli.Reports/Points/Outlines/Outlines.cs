namespace Bernoulli.Reports;

/// <summary>Arranges a list of points as the outlines of a region: one outline, its two sides, or several pieces.
/// Almost any list is an outline, so a list that the file also parts into pieces is refused as ambiguous.</summary>
/// <param name="names">The names of the columns, if they have any.</param>
/// <param name="others">The columns that hold no coordinate.</param>
/// <param name="settings">What the user has settled.</param>
/// <param name="account">Is told how the points were arranged.</param>
/// <param name="hasLines">Whether the number of a row is a line. In GeoJSON it counts the points.</param>
internal sealed class Outlines(
    string[] names, int[] others, PointFileSettings settings, Account account, bool hasLines = true)
{
    /// <summary>Runs are parts of one outline if closing each takes edges this much longer than joining them.</summary>
    private const double FarLonger = 3;

    public List<Vertex[]> Of(Vertex[] listed)
    {
        int[] labels = settings.PieceColumn is { } asked
            ? [Table.Find(asked, names, Math.Max(names.Length, listed.Max(each => each.Row.Cells.Length)))]
            : [.. others.Where(column => Header.IsLabel(NameOf(column))).Take(1)];
        Vertex[][] pieces = labels is [var label]
            ? listed.SplitAt(Parting.By(label, listed).Starts) : [listed];
        if (pieces.Length > 1)
        {
            UsePieces(labels[0]);
        }

        if (pieces is [var first, var second] && (settings.Layout == PointLayout.Sides
            || (settings.Layout == PointLayout.Detect
                && Sides.AreAlike(first, second) && Runs.AsRegion(pieces) is null)))
        {
            return [JoinSides(first, second)];
        }

        return [.. pieces.SelectMany(piece => settings.Layout switch
        {
            _ when piece.Length < Limits.points.Least => [piece],
            PointLayout.Outline => [piece],
            PointLayout.Pieces => piece.SplitAt(piece.Where((_, each) => each.Gap != Gap.None)),
            PointLayout.Sides => [AsSides(piece)],
            _ => Detect(piece, isLabelled: pieces.Length > 1),
        })];
    }

    /// <summary>Arranges lists that stand side by side in a table.</summary>
    public List<Vertex[]> OfColumns(Vertex[][] lists, Columns columns)
    {
        if (lists is not [var first, var second] || settings.Layout == PointLayout.Pieces)
        {
            return [.. lists];
        }

        bool areParallel =
            Sides.AreParallel(first, second) || Sides.AreParallel(first, [.. Enumerable.Reverse(second)]);
        return columns.Pairing == Pairing.Sides || settings.Layout == PointLayout.Sides
                || (areParallel && Runs.AsRegion(lists) is null) ? [JoinSides(first, second)]
            : !areParallel ? [.. lists]
            : throw new InvalidDataException("has two pairs of columns that may be two sides of one outline, or two "
                + $"pieces; give {settings.ToLay(PointLayout.Sides)} or {settings.ToLay(PointLayout.Pieces)}");
    }

    private string NameOf(int column) => names.ElementAtOrDefault(column) ?? "";

    private string PlaceOf(Vertex point) => $"{(hasLines ? "line" : "point")} {Numbers.Whole(point.Row.Line)}";

    private void UsePieces(int column)
    {
        account.UseColumn(column);
        account.Say($"parted by {Table.Describe(column, NameOf(column))}");
    }

    private Vertex[] JoinSides(Vertex[] first, Vertex[] second)
    {
        account.Say("as two sides of one outline");
        return Sides.Join(first, second);
    }

    private Vertex[] AsSides(Vertex[] run)
    {
        int start = Parting.AllOf(run, []) is [{ Starts: [var only] }] && only >= 2 && only <= run.Length - 2
            ? only : Sides.AfterLeap(run);
        return JoinSides(run[..start], run[start..]);
    }

    private Vertex[][] Detect(Vertex[] run, bool isLabelled)
    {
        HashSet<int> marks = [.. Parting.AllOf(run, others).SelectMany(each => each.Starts)];
        if (Sides.Find(run, marks, start => Doubt(start, column: null, mayBeSides: true)) is { } side)
        {
            RefuseSeparators(run[..side]);
            RefuseSeparators(run[side..]);
            return [JoinSides(run[..side], run[side..])];
        }

        // A ring that returns to its first point has said where it ends.
        List<(Vertex[] Points, bool IsClosed)> rings = run.Rings();
        rings.FindAll(ring => ring.IsClosed).ForEach(ring => RefuseSeparators(ring.Points));
        if (rings[^1] is not (var open, false))
        {
            return [run];
        }

        // After a line of text may come a table of something else.
        if (rings.Count > 1 && (open[0].Gap == Gap.Text || open.Length < Limits.points.Least))
        {
            int from = (open[0].Separator ?? open[0].Row).Line;
            throw new InvalidDataException($"has numbers from {PlaceOf(open[0])} on that follow a closed outline and "
                + $"do not close; leave them out with {settings.ToSkip(from, LineRanges.End)}"
                + (open.Length < Limits.points.Least ? "" : $", or give {settings.ToLay(PointLayout.Pieces)}"));
        }

        return [.. rings.SkipLast(1).Select(ring => ring.Points), .. Parted(open, isLabelled)];
    }

    /// <summary>An open run as one outline, or as the pieces that the file shows if only those make a region.</summary>
    private Vertex[][] Parted(Vertex[] run, bool isLabelled)
    {
        Lazy<bool> isOutline = new(() => Runs.AsRegion(run) is not null);
        foreach (var (starts, column) in Parting.AllOf(run, others))
        {
            Vertex[][] runs = run.SplitAt(starts);
            Gap gap = column is null ? starts.Min(start => run[start].Gap) : Gap.None;
            bool mayBeSides = runs is [var first, var second] && Sides.AreParallel(first, second);
            bool isLikely = Parting.ClosingOverJoining(runs) < LargestRatio(column, gap);
            bool arePieces = (isLikely || mayBeSides || gap == Gap.Declared) && Runs.AsRegion(runs) is not null;
            if (arePieces && isLikely && !mayBeSides && gap != Gap.Text && (gap == Gap.Declared || !isOutline.Value))
            {
                if (column is { } used)
                {
                    UsePieces(used);
                }

                Array.ForEach(runs, RefuseSeparators);
                return runs;
            }

            if (gap is not (Gap.Missing or Gap.Text) && !(isLabelled && column is null)
                && (arePieces || (mayBeSides && !isOutline.Value) ? runs[1][0] : Parting.FirstLeap(runs)) is { } start)
            {
                throw Doubt(start, column, mayBeSides);
            }
        }

        RefuseSeparators(run);
        if (run.Skip(1).Any(each => each.Gap == Gap.Blank))
        {
            account.Say("joined across blank lines");
        }

        return [run];
    }

    /// <summary>The clearer a sign of pieces, the longer may be the edges that close them.</summary>
    private double LargestRatio(int? column, Gap gap) => column switch
    {
        null => gap == Gap.Declared ? FarLonger : 1,
        { } label when Header.MayBeLabel(NameOf(label)) => double.PositiveInfinity,
        { } label => Header.IsProperty(NameOf(label)) ? 1 : FarLonger,
    };

    /// <summary>A row of text or of NaN inside an outline may be a lost point.</summary>
    private void RefuseSeparators(Vertex[] run)
    {
        if (run.Skip(1).FirstOrDefault(each => each.Gap is Gap.Missing or Gap.Text) is { Separator: { } row } next)
        {
            throw row.Fault($"{row.Quoted} among the points",
                $"give {settings.ToLay(PointLayout.Pieces)} if it parts two pieces, "
                + $"{settings.ToSkip(row.Line, next.Row.Line - 1)} if the outline goes on below it, "
                + $"or {settings.ToSkip(row.Line, LineRanges.End)} if the points end there");
        }
    }

    private InvalidDataException Doubt(Vertex start, int? column, bool mayBeSides) => new(
        $"has what may be the start of another piece{(mayBeSides ? " or side" : "")} at {PlaceOf(start)}"
        + (column is { } label ? $", where {Table.Describe(label, NameOf(label))} changes" : "") + "; give "
        + (mayBeSides ? $"{settings.ToLay(PointLayout.Sides)} for two sides of one outline, " : "")
        + (column is { } other ? $"{settings.ToPart(other)} for pieces, "
            : start.Gap == Gap.None ? "" : $"{settings.ToLay(PointLayout.Pieces)} for pieces, ")
        + $"or {settings.ToLay(PointLayout.Outline)} to take the points in their order");
}
