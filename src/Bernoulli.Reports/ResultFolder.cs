using System.Text;

namespace Bernoulli.Reports;

/// <summary>
/// A folder for results. Each file is written atomically, and one that Bernoulli did not write, or that has been
/// changed since, is never touched. Runs that share a folder take turns.
/// A folder that cannot be used throws <see cref="InvalidInputException"/>.
/// </summary>
public sealed class ResultFolder
{
    private static readonly string[] SolveFiles =
    [
        "report.html", "boundary.csv", "history.csv", "fields.vtu", "domain.svg", "potential.svg", "convergence.svg",
        "boundaries.svg", "u1.svg", "u2.svg", "difference.svg", "p1.svg", "p2.svg",
    ];

    private static readonly string[] SweepFiles =
        ["sweep-domains.svg", "sweep-strip.svg", "sweep-measures.svg", "sweep-epsilon.svg"];

    internal static readonly string[] FilesOfSweep = ["sweep.csv", .. SweepFiles];

    internal static readonly string[] BranchFiles = ["branch.csv", "branch-diagram.svg", "branch-curves.svg"];

    internal static readonly string[] ProofFiles = ["proof.json", "proof.tex", "proof.svg"];

    internal static readonly string[] StudyFiles = ["orders.csv", "orders.svg"];

    private static readonly string[] OwnFiles = [.. OutcomeFile.Formats.SelectMany(format => format.OwnFiles)];

    private ResultFolder(string path) => Path = path;

    /// <summary>The folder, as it was given.</summary>
    public string Path { get; }

    /// <summary>Creates the folder if need be, and checks that it can be used. Call it before a long solve.</summary>
    public static ResultFolder Prepare(string path) =>
        Prepare(path, [.. FilesOfSolve(OwnFiles), .. FilesOfSweep, .. BranchFiles]);

    /// <summary>
    /// Writes result.json, boundary.csv, history.csv, the SVG figures, report.html, and fields.vtu or, for a patch,
    /// surface.vtu and surface.stl, in place of those of any earlier solve.
    /// </summary>
    /// <returns>A sentence for each field that could not be computed, and so was left out, and for a surface.stl that
    /// needs more than single precision.</returns>
    public IReadOnlyList<string> Save(IOutcome outcome) => Save(OutcomeFile.FormatOf(outcome).ReportOf(outcome));

    /// <inheritdoc cref="Save(IOutcome)"/>
    public IReadOnlyList<string> Save(Outcome outcome) => Save((IOutcome)outcome);

    /// <inheritdoc cref="Save(IOutcome)"/>
    public IReadOnlyList<string> Save(RingOutcome outcome) => Save((IOutcome)outcome);

    /// <inheritdoc cref="Save(IOutcome)"/>
    public IReadOnlyList<string> Save(PatchOutcome outcome) => Save((IOutcome)outcome);

    /// <summary>Runs through the cases of a sweep, then writes sweep.csv and its figures.
    /// It keeps only a few shapes.</summary>
    public void SaveSweep<TOutcome>(IEnumerable<SweepRow<TOutcome>> rows)
        where TOutcome : class => Save(null, Sweep.Entries(rows));

    /// <inheritdoc cref="SaveSweep"/>
    public void Save(IEnumerable<SweepCase> cases) =>
        Save(WallSweep.Columns, Require.notNull("cases", cases).Select(each => each.Entry));

    /// <summary>Runs through the solutions of <see cref="RingSolver.Branch(Region)"/>, then writes branch.csv and its
    /// two figures.</summary>
    public void SaveBranch(IEnumerable<RingOutcome> branch)
    {
        RequireRoomFor(BranchFiles);
        RingOutcome[] solutions = [.. Require.notNull("branch", branch)];
        IReadOnlyList<Figure> figures = RingFigure.OfBranch(solutions);
        string table = Csv.Lines(BranchTable.Header, solutions.Select(BranchTable.Row));
        SaveTable(BranchFiles[0], table, BranchFiles[1..], figures);
    }

    /// <summary>Writes orders.csv and orders.svg.</summary>
    public void SaveStudy(ConvergenceStudy study)
    {
        RequireRoomFor(StudyFiles);
        SaveTable(StudyFiles[0], Require.notNull("study", study).Csv, [], [study.Figure]);
    }

    /// <summary>Writes proof.json and, if the statement is proved, proof.tex and proof.svg,
    /// in place of those of any earlier proof.</summary>
    public void SaveProof(Proof proof)
    {
        string json = JsonOutput.Text(stream => ProofFile.Write(proof, stream));
        Use(ledger =>
        {
            Array.ForEach(ProofFiles, ledger.RequireFreeOrOurs);
            Array.ForEach(ProofFiles[1..], ledger.RemoveIfOurs);
            ledger.Write(ProofFiles[0], Text(json));
            if (proof.IsProved)
            {
                ledger.Write(ProofFiles[1], Text(ProofFile.ToLatex(proof)));
                Write(ledger, [ProofFile.Draw(proof)]);
            }
        });
    }

    internal static string[] FilesOfSolve(string[] ownFiles) => ["result.json", .. SolveFiles, .. ownFiles];

    /// <summary>For a caller that knows which files it will write.</summary>
    internal static ResultFolder Prepare(string path, string[] files)
    {
        var folder = new ResultFolder(Require.notNull("folder", path));
        folder.RequireRoomFor(files);
        return folder;
    }

    internal void Save(string? header, IEnumerable<SweepEntry> entries)
    {
        var (rows, gathered) = (new List<string>(), new SweepFigures());
        foreach (SweepEntry entry in entries)
        {
            header = (header ?? entry.Plan.Header) == entry.Plan.Header
                ? entry.Plan.Header
                : throw new InvalidInputException(
                    "rows", "The rows are those of several problems; save each sweep in a folder of its own.");
            rows.Add(entry.Row);
            gathered.Add(entry);
        }

        string table = Csv.Lines(
            header ?? throw new InvalidInputException("rows", "The sweep has no rows; give at least one value."), rows);
        SaveTable("sweep.csv", table, SweepFiles, [.. gathered.All()]);
    }

    internal IReadOnlyList<string> Save(Report report)
    {
        using IDisposable turn = Attempt(Hold);
        UseHeld(ledger =>
        {
            // The result comes first, and the old files go next, so that no ending leaves them beside a newer result.
            ledger.Write("result.json", report.WriteJson);
            Array.ForEach([.. SolveFiles, .. OwnFiles], ledger.RemoveIfOurs);
            ledger.Write("boundary.csv", Text(report.BoundaryTable));
            ledger.Write("history.csv", Text(report.HistoryTable));
        });

        (string Name, Action<Stream> Write)[] meshes = [.. report.MeshFiles];
        IReadOnlyList<Figure> figures = report.Figures();
        UseHeld(ledger =>
        {
            Array.ForEach(meshes, mesh => ledger.Write(mesh.Name, mesh.Write));
            Write(ledger, figures);
            ledger.Write("report.html", Text(HtmlReport.Of(report, figures)));
        });
        return report.Warnings;
    }

    private static Action<Stream> Text(string text) => stream => stream.Write(Encoding.UTF8.GetBytes(text));

    private static void Write(Ledger ledger, IEnumerable<Figure> figures)
    {
        foreach (Figure figure in figures)
        {
            ledger.Write(figure.Name + ".svg", Text(figure.Svg));
        }
    }

    private void SaveTable(string name, string table, string[] oldFigures, IReadOnlyList<Figure> figures) =>
        Use(ledger =>
        {
            ledger.Write(name, Text(table));
            Array.ForEach(oldFigures, ledger.RemoveIfOurs);
            Write(ledger, figures);
        });

    private void RequireRoomFor(string[] names) => Use(ledger => Array.ForEach(names, ledger.RequireFreeOrOurs));

    private IDisposable Hold() => FolderLock.Take(Directory.CreateDirectory(Path).FullName);

    private void Use(Action<Ledger> work)
    {
        using IDisposable turn = Attempt(Hold);
        UseHeld(work);
    }

    private void UseHeld(Action<Ledger> work) => Attempt(() =>
    {
        work(new Ledger(Path));
        return true;
    });

    private T Attempt<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (
            error is IOException or UnauthorizedAccessException or ArgumentException and not InvalidInputException)
        {
            string cause = File.Exists(Path) ? "it is a file"
                : error is UnauthorizedAccessException ? "permission is denied"
                : Words.Cause(error);
            throw new InvalidInputException(
                "folder", $"The folder {Words.Quote(Path)} cannot be written ({cause}); choose another.");
        }
    }
}
