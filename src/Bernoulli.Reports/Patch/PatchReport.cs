namespace Bernoulli.Reports;

/// <summary>What is shown and saved of the solve of a patch.</summary>
internal sealed class PatchReport(PatchOutcome outcome) : Report(outcome.IsConverged, outcome.Message)
{
    /// <summary>The files that only this problem writes.</summary>
    public static string[] OwnFiles => ["surface.vtu", "surface.stl", "rim.svg", "sections.svg", "surface.svg"];

    public override string Title => Words.Printable(outcome.Problem.ToString());

    public override IEnumerable<(string Label, string Value)> Synopsis
    {
        get
        {
            var (summary, error) = (outcome.Summary, outcome.ErrorEstimate);
            yield return ("problem", Title);
            yield return ("method", $"newton, tolerance {Numbers.Full(outcome.Settings.Tolerance)}");
            yield return ("status", Words.Ending(outcome.Status, outcome.Best.Index));
            if (error < summary.Apex / 10)
            {
                // A convex surface that moves by δ gains δ times 4π times its mean width in area, at most.
                yield return ("apex", Numbers.Trusted(summary.Apex, error));
                yield return ("volume", Numbers.Trusted(summary.Volume, error * summary.SurfaceArea));
                yield return ("surface area", Numbers.Trusted(summary.SurfaceArea, error * 4 * Math.PI * summary.RimDiameter));
                yield return ("rim in x2", $"{Numbers.Trusted(summary.MinX2, error)} to {Numbers.Trusted(summary.MaxX2, error)}");
                yield return ("rim in x3", $"{Numbers.Trusted(summary.MinX3, error)} to {Numbers.Trusted(summary.MaxX3, error)}");
                if (outcome.Problem.Volume is not null)
                {
                    yield return ("flux found", Numbers.Trusted(outcome.Flux, outcome.Flux * error * summary.SurfaceArea / summary.Volume));
                }
            }
            else
            {
                yield return ("surface", "not known to a single digit");
            }

            yield return ("error estimate", Numbers.Rough(error));
            yield return ("objective", Numbers.Rough(outcome.Objective));
            yield return ("identity residual", Numbers.Rough(outcome.IdentityResidual));
        }
    }

    public override string BoundaryTable => Csv.Lines("x2,x3", PatchWriter.Rim(outcome.Shape).Select(point => Csv.Cells(point.X1, point.X2)));

    public override string HistoryTable => Csv.Lines(
        "iteration,objective,step,errorEstimate,unknowns",
        outcome.Iterations.Select(each => Csv.Cells(each.Index, each.Objective, each.Step, each.ErrorEstimate, each.Unknowns)));

    public override IEnumerable<(string Name, Action<Stream> Write)> MeshFiles =>
        [("surface.vtu", stream => SurfaceFile.WriteVtu(outcome.Shape, stream)), ("surface.stl", stream => SurfaceFile.WriteStl(outcome.Shape, stream))];

    public override void WriteJson(Stream stream) => PatchResultFile.Write(outcome, stream);

    public override IReadOnlyList<Figure> Figures() =>
    [
        ShadedView.Of(outcome),
        PatchFigure.Rim(outcome),
        PatchFigure.Sections(outcome),
        ConvergenceFigure.OfNewton(outcome.Iterations.Select(each => (each.Objective, (double?)each.ErrorEstimate)), outcome.Settings.Tolerance * outcome.Summary.RimDiameter),
    ];
}
