namespace Bernoulli.Core;

/// <summary>
/// Finds a peak or a ridge of a formula that is too narrow for the samples of <see cref="FluxGrid"/>. Each cell of the
/// container is halved towards the part where the formula's upper bound most exceeds its values at the corners, until
/// they agree.
/// </summary>
internal static class NarrowPeaks
{
    // The cells across the container, each of which can show one peak, and halvings that end at 1e-14 of it.
    private const int Cells = 100, MostHalvings = 40;

    // A peak is narrow if Q falls by this share of its height within half the spacing of the samples.
    private const double NarrowShare = 0.9;

    /// <summary>A point on such a peak, in the ring around some holes. Null if none, or if Q is no formula.</summary>
    public static Point? Find(RingFrame frame, RingCurve[] holes, CancellationToken cancellation)
    {
        if (frame.Problem.Flux.Bounds is not { } bound)
        {
            return null;
        }

        Complex[] outline = frame.Pieces.Outline(0)[..^1];
        var (chords, low) = (Plane.Chords(outline), Points.toComplex(Plane.BoxOf(outline).Low));
        bool IsInRing(Complex z) =>
            chords.Encloses(Points.ofComplex(z)) && !Array.Exists(holes, hole => hole.Encloses(z));
        Cell CellAt(Complex corner, double size)
        {
            Complex top = Corners(corner, size).MaxBy(frame.FluxAt);
            var most = bound(new Box(frame.Place(corner), frame.Place(corner + new Complex(size, size)))).Item2
                / frame.Values.Scale;
            return new(corner, size, top, most - ((1 + FluxPeaks.StepSlack) * frame.FluxAt(top)));
        }

        for (var k = 0; k < Cells * Cells; k++)
        {
            cancellation.ThrowIfCancellationRequested();
            var size = frame.Diameter / Cells;
            Cell cell = CellAt(low + (size * new Complex(k / Cells, k % Cells)), size);

            // A thin ring may pass between the corners of a cell, and is then near the container's edge.
            var isInRing = Corners(cell.Corner, size).Any(IsInRing)
                || chords.Nearest(Points.ofComplex(cell.Corner + new Complex(size / 2, size / 2))).Item2 < size;
            for (var halvings = 0; isInRing && halvings < MostHalvings; halvings++)
            {
                if (IsNarrow(frame, cell.Top) && IsInRing(cell.Top))
                {
                    return frame.Place(cell.Top);
                }

                if (!(cell.Excess > 0))
                {
                    break;
                }

                cell = Corners(cell.Corner, cell.Size / 2).Select(corner => CellAt(corner, cell.Size / 2))
                    .MaxBy(part => part.Excess);
            }
        }

        return null;
    }

    private static Complex[] Corners(Complex low, double size) =>
        [low, low + size, low + new Complex(0, size), low + new Complex(size, size)];

    private static bool IsNarrow(RingFrame frame, Complex place)
    {
        var (flux, spacing) = (frame.FluxAt(place), frame.Diameter / FluxGrid.Samples);
        double Drop(Complex way) => flux - Math.Max(frame.FluxAt(place + way), frame.FluxAt(place - way));
        bool IsNarrowAlong(Complex way) =>
            Drop(way / 2) is var near && near > FluxPeaks.StepSlack * flux && near > NarrowShare * Drop(2 * way);
        return IsNarrowAlong(spacing) || IsNarrowAlong(new Complex(0, spacing));
    }

    /// <summary>A square, its corner with the largest Q, and how far the bound exceeds that Q.</summary>
    private readonly record struct Cell(Complex Corner, double Size, Complex Top, double Excess);
}
