using System.Text;

namespace Bernoulli.Reports;

/// <summary>
/// A folder for results. Each file is written atomically, and one that Bernoulli did not write, or that has been changed
/// since, is never touched. A folder that cannot be used throws <see cref="InvalidInputException"/>.
/// </summary>
public sealed class ResultFolder
{
    private static readonly string[] SolveFiles =
    [
        "report.html", "boundary.csv", "history.csv", "fields.vtu", "domain.svg", "potential.svg", "convergence.svg",
        "boundaries.svg", "u1.svg", "u2.svg", "difference.svg", "p1.svg", "p2.svg",
    ];

    private static readonly string[] SweepFiles = ["sweep-domains.svg", "sweep-strip.svg"];

    private static readonly string[] BranchFiles = ["branch.csv", "branch-diagram.svg", "branch-curves.svg"];

    private ResultFolder(string path) => Path = path;

    /// <summary>The folder, as it was given.</summary>
    public string Path { get; }

    /// <summary>Creates the folder if need be, and checks that it can be used. Call it before a long solve.</summary>
    public static ResultFolder Prepare(string path)
    {
        var folder = new ResultFolder(Require.notNull("folder", path));
        folder.Use(ledger =>
        {
            ledger.Probe();
            Array.ForEach(["result.json", "sweep.csv", .. SolveFiles, .. SweepFiles], ledger.RequireFreeOrOurs);
        });
        return folder;
    }

    /// <summary>
    /// Writes result.json, boundary.csv, history.csv, fields.vtu, the SVG figures and report.html, in place of those of
    /// any earlier solve.
    /// </summary>
    /// <returns>A sentence for each field that could not be computed, and so was left out.</returns>
    public IReadOnlyList<string> Save(Outcome outcome) => Save(new WallReport(Require.notNull("outcome", outcome)));

    /// <inheritdoc cref="Save(Outcome)"/>
    public IReadOnlyList<string> Save(RingOutcome outcome) => Save(new RingReport(Require.notNull("outcome", outcome)));

    /// <summary>
    /// Writes result.json, boundary.csv with the rim, history.csv, surface.vtu, surface.stl, the SVG figures and report.html,
    /// in place of those of any earlier solve.
    /// </summary>
    /// <returns>A sentence for each part that was left out.</returns>
    public IReadOnlyList<string> Save(PatchOutcome outcome) => Save(new PatchReport(Require.notNull("outcome", outcome)));

    /// <summary>Runs through the cases of a sweep, then writes sweep.csv and its two figures. It keeps only a few shapes.</summary>
    public void Save(IEnumerable<SweepCase> cases)
    {
        var table = new StringBuilder(Tables.SweepHeader + "\n");
        var figures = new SweepFigures();
        foreach (SweepCase each in Require.notNull("cases", cases))
        {
            table.Append(Tables.SweepRow(each)).Append('\n');
            figures.Add(each);
        }

        Use(ledger =>
        {
            ledger.Write("sweep.csv", Text(table.ToString()));
            Array.ForEach(SweepFiles, ledger.RemoveIfOurs);
            Write(ledger, figures.Draw());
        });
    }

    /// <summary>Runs through the solutions of <see cref="RingSolver.Branch(Region)"/>, then writes branch.csv and its two figures.</summary>
    public void SaveBranch(IEnumerable<RingOutcome> branch)
    {
        RequireRoomForBranch();
        RingOutcome[] solutions = [.. Require.notNull("branch", branch)];
        IReadOnlyList<Figure> figures = RingFigure.OfBranch(solutions);
        Use(ledger =>
        {
            ledger.Write(BranchFiles[0], Text(Csv.Lines(BranchTable.Header, solutions.Select(BranchTable.Row))));
            Array.ForEach(BranchFiles[1..], ledger.RemoveIfOurs);
            Write(ledger, figures);
        });
    }

    internal void RequireRoomForBranch() => RequireRoomFor(BranchFiles);

    /// <summary>For names that Prepare leaves out, since a folder that holds them is as good as ever for other work.</summary>
    internal void RequireRoomFor(string[] names) => Use(ledger => Array.ForEach(names, ledger.RequireFreeOrOurs));

    internal IReadOnlyList<string> Save(Report report)
    {
        Use(ledger =>
        {
            // The result comes first, and the old files go next, so that no ending leaves them beside a newer result.
            ledger.Write("result.json", report.WriteJson);
            Array.ForEach([.. SolveFiles, .. PatchReport.OwnFiles], ledger.RemoveIfOurs);
            ledger.Write("boundary.csv", Text(report.BoundaryTable));
            ledger.Write("history.csv", Text(report.HistoryTable));
        });

        (string Name, Action<Stream> Write)[] meshes = [.. report.MeshFiles];
        IReadOnlyList<Figure> figures = report.Figures();
        Use(ledger =>
        {
            Array.ForEach(meshes, mesh => ledger.Write(mesh.Name, mesh.Write));
            Write(ledger, figures);
            ledger.Write("report.html", Text(HtmlReport.Of(report, figures)));
        });
        return report.Fields.Omissions;
    }

    private static Action<Stream> Text(string text) => stream => stream.Write(Encoding.UTF8.GetBytes(text));

    private static void Write(Ledger ledger, IEnumerable<Figure> figures)
    {
        foreach (Figure figure in figures)
        {
            ledger.Write(figure.Name + ".svg", Text(figure.Svg));
        }
    }

    private void Use(Action<Ledger> work)
    {
        try
        {
            Directory.CreateDirectory(Path);
            work(new Ledger(Path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException and not InvalidInputException)
        {
            string cause = File.Exists(Path) ? "it is a file"
                : error is UnauthorizedAccessException ? "permission is denied"
                : Words.Printable(error.Message.TrimEnd('.'));
            throw new InvalidInputException("folder", $"The folder {Words.Quote(Path)} cannot be written ({cause}); choose another.");
        }
    }
}
