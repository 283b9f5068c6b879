using System.CommandLine;
using Bernoulli.Reports;

namespace Bernoulli.Cli;

/// <summary><c>bernoulli check</c>.</summary>
internal sealed class CheckCommand : ToolCommand
{
    private readonly Argument<string[]> files = new("file")
    {
        Description = "A point file, or a result.json, which brings its own problem; - for standard input. "
            + "Files from successive meshes, or fields as VTU or as tables, give a table of errors and orders.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string> sizes = Flag.Valued(
        "--sizes", "h,h,...", "The mesh size of each file. Default: the mean spacing of its points or cells.");
    private readonly Option<string> folder =
        Flag.Valued("--out", "folder", "Save the table of errors and its figure here.");
    private readonly ProblemChoice problems;
    private readonly Option<bool> json = Flag.Json();
    private readonly Option<bool> quiet = Flag.Quiet();
    private readonly Option<string> tolerance = Flag.Valued(
        "--tolerance", "T",
        "The error to allow, relative to the length of the curve, from 1e-12 to 0.1. Default: 1e-6.");

    public CheckCommand(ProblemChoice problems)
        : base(
            "check",
            "Compare a curve with the solution, and exit with 1 if it is too far off. With several files, print "
                + "their errors and orders of convergence.",
            "bernoulli check boundary.csv -a 0.129 --tolerance 1e-4",
            "bernoulli check curve.csv --exterior \"disc(1)\" --flux 2",
            "bernoulli check coarse.vtu medium.vtu fine.vtu --exterior \"disc(1)\" --out orders",
            "bernoulli check run/result.json --json")
    {
        this.problems = problems;
        Add(files);
        ProblemChoice curves = problems with { Problems = [.. problems.Problems.OfType<ICurveTool>()] };
        AddFlags([.. curves.PosingFlags, tolerance, sizes, folder, json, quiet, .. problems.Run.CurveTable.All]);
    }

    public override int Run(ParseResult line, Terminal terminal)
    {
        string[] paths = line.GetRequiredValue(files);
        Require.count(new(1, ConvergenceStudy.MostLevels), "number of files", paths.Length);
        double? allowed = line.Number(tolerance);
        CurveFile[] loaded = Array.ConvertAll(paths, path => CurveFile.Load(terminal.Open(path)));
        CurveFile? result = Array.FindLast(loaded, each => each.Result is not null);
        ICurveTool problem = problems.Pick(line, result?.Result) as ICurveTool ?? throw InputFile.Refusal(
            $"{result?.Name} holds a surface, and check judges curves; to measure it again, give it to solve --from.");
        if (loaded is not [var curve] || FieldFile.Is(curve.Content))
        {
            return Study(line, problem, [.. paths.Zip(loaded)], result?.Result, terminal);
        }

        if (Array.Find([sizes, folder], line.Has) is { } idle)
        {
            throw new InvalidInputException(
                idle.Name, $"{idle.Name} has no effect on one curve; leave it out, or give several.");
        }

        using var progress = new ProgressDisplay(terminal, line.Has(quiet));
        Judgement check = problem.Check(line, curve, allowed ?? CurveCheck.DefaultTolerance, terminal);
        if (line.Has(json))
        {
            terminal.PrintJson(stream => JsonOutput.Document(stream, check.FormatVersion, check.Write));
        }
        else
        {
            terminal.PrintTable(check.Rows);
        }

        return check.Check.Passed ? ExitCode.Done : ExitCode.Failed;
    }

    private int Study(ParseResult line, ICurveTool tool, (string Path, CurveFile File)[] given, StoredResult? result,
        Terminal terminal)
    {
        if (line.Has(tolerance))
        {
            throw new InvalidInputException(tolerance.Name,
                "--tolerance judges one curve, and has no effect on a table of errors; leave it out.");
        }

        IProblem[] stored = problems.PosingFlags.Any(line.Has) ? [] :
            [.. given.Select(each => each.File.Result).OfType<StoredResult>()
                .Select(each => tool.PoseBeside(line, each, terminal)).Distinct()];
        if (stored is [var one, var other, ..])
        {
            throw InputFile.Refusal($"The results are of different problems: {one}; and {other}. "
                + "Give results of one problem, or pose the problem with flags.");
        }

        double[]? meshSizes = line.GetValue(sizes) is { } text ? Sizes(text, given.Length) : null;
        Approximation[] approximations = [.. given.Select((each, index) =>
        {
            Approximation read = each.File.Result is null && FieldFile.Is(each.File.Content)
                ? Approximation.Of(FieldFile.Parse(each.File.Content, each.File.Name))
                : tool.ReadCurve(line, each.File, terminal);
            return (meshSizes is null ? read : read.WithSize(meshSizes[index])).WithName(each.Path);
        })];
        ResultFolder? destination = line.Folder(folder, ResultFolder.StudyFiles);
        using var progress = new ProgressDisplay(terminal, line.Has(quiet));
        ConvergenceStudy study =
            tool.Study(tool.PoseBeside(line, result, terminal), approximations, terminal.Cancellation);
        if (line.Has(json))
        {
            terminal.PrintJson(stream => JsonOutput.Document(stream, version: 1, study.Write));
        }
        else
        {
            Array.ForEach(study.Csv.Split('\n')[..^1], terminal.PrintLine);
        }

        StudyLevel[] faulty = [.. study.Levels.Where(level => level.Fault is not null)];
        Array.ForEach(faulty, level => terminal.Note($"{level.Name}: {level.Fault}"));
        if (meshSizes is null && study.Levels.Zip(study.Levels.Skip(1)).Any(
            pair => ObservedOrder.Between(pair.First.Size ?? 0, 1, pair.Second.Size ?? 0, 1) is null))
        {
            terminal.Note("The files do not show that their mesh sizes differ, so orders are missing; give --sizes.");
        }

        destination?.SaveStudy(study);
        terminal.NoteSaved(destination, [], line.Has(quiet));
        return faulty.Length == 0 ? ExitCode.Done : ExitCode.Failed;
    }

    private double[] Sizes(string text, int count) => text.Split(',') is var parts && parts.Length == count
        ? Array.ConvertAll(parts,
            part => Numbers.TryRead(part, out double size) ? size : Numbers.Calculate("value of --sizes", part))
        : throw Flag.Wrong(sizes, text, $"{Numbers.Whole(count)} sizes with commas between, one for each file");
}
