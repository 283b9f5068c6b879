using System.Text.Json;

namespace Bernoulli.Reports;

/// <summary>The errors of another code on successive meshes, with the orders of convergence that they show.
/// The problem is solved once, to a tolerance of 1e-10.</summary>
public sealed class ConvergenceStudy
{
    internal const int MostLevels = 100;

    private ConvergenceStudy(StudyReference reference, Approximation[] approximations, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var levels = new List<StudyLevel>();
        foreach (Approximation each in approximations)
        {
            string name = each.Name ?? Numbers.Whole(levels.Count + 1);
            levels.Add(reference.Fault is { } fault
                ? new(name, each.Size, new Measured?[StudyLevel.Kinds.Length], fault, null)
                : Measure(reference, each, name, levels.LastOrDefault(), cancellation));
        }

        (Levels, ReferenceError, UsesClosedForm) =
            (levels.AsReadOnly(), reference.Length.Error, reference.Solve is null);
    }

    /// <summary>One for each approximation, in their order.</summary>
    public IReadOnlyList<StudyLevel> Levels { get; }

    /// <summary>The estimated error of the Γ that is taken as true, as a length.</summary>
    public double ReferenceError { get; }

    /// <summary>Whether that is the closed form rather than a solve.</summary>
    public bool UsesClosedForm { get; }

    /// <summary>The table, with a header and one row for each approximation.</summary>
    public string Csv => Reports.Csv.Lines(
        string.Join(',', ["name", .. Cells(Levels[0]).Select(cell => cell.Name), "referenceError", "fault"]),
        Levels.Select(Row));

    /// <summary>The errors against the mesh size, on logarithmic axes.</summary>
    public Figure Figure => OrderFigure.Of(
        "orders", "The errors against the mesh size. The orders are those of the two finest meshes.", "mesh size h",
        StudyLevel.Kinds.Select((kind, index) => (kind.Title, Series(index))));

    /// <summary>Measures 1 to 100 approximations of a problem on the wall, the coarsest first.
    /// Cancelling throws <see cref="OperationCanceledException"/>.</summary>
    public static ConvergenceStudy Of(
        Problem problem, IEnumerable<Approximation> approximations, CancellationToken cancellationToken = default)
    {
        Approximation[] all = Lists.Require("approximations", approximations, MostLevels);
        return new(new WallReference(Require.notNull("problem", problem), cancellationToken), all, cancellationToken);
    }

    /// <summary>The same for a ring. The solve starts from the last curve, so any of several solutions may be
    /// meant.</summary>
    public static ConvergenceStudy Of(
        RingProblem problem, IEnumerable<Approximation> approximations, CancellationToken cancellationToken = default)
    {
        Approximation[] all = Lists.Require("approximations", approximations, MostLevels);
        return new(new RingReference(Require.notNull("problem", problem), all, cancellationToken), all,
            cancellationToken);
    }

    /// <summary>One line for each approximation.</summary>
    public override string ToString() => string.Join('\n', Levels);

    internal void Write(Utf8JsonWriter json)
    {
        json.WriteString("reference", UsesClosedForm ? "closed-form" : "solve");
        json.Number("referenceError", ReferenceError);
        json.WriteStartArray("levels");
        foreach (StudyLevel level in Levels)
        {
            json.WriteStartObject();
            json.WriteString("name", Printable.line(level.Name));
            json.Members(Cells(level));
            json.WriteString("fault", level.Fault);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static IEnumerable<(string Name, double? Value)> Cells(StudyLevel level) =>
        StudyLevel.Kinds.Zip(level.Errors).SelectMany(each => new[]
        {
            (each.First.Column, each.Second?.Error.Value), (each.First.Column + "Order", each.Second?.Order?.Value),
        }).Prepend(("size", level.Size));

    private string Row(StudyLevel level) => string.Join(',', Reports.Csv.Text(level.Name),
        Reports.Csv.Cells([.. Cells(level).Select(cell => cell.Value), ReferenceError]), Reports.Csv.Cell(level.Fault));

    private (double Size, Measured Error)[] Series(int kind) => [.. Levels
        .Where(level => level.Size > 0 && level.Errors[kind] is not null)
        .Select(level => (level.Size!.Value, level.Errors[kind]!.Error))];

    private static StudyLevel Measure(
        StudyReference reference, Approximation given, string name, StudyLevel? before, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var (curve, field) = (reference.OfCurve(given), given.Content as DiscreteField);
        Measured? Length(double? distance) => distance is { } known ? new(known, reference.Length.Error) : null;
        Measured?[] errors = [Length(curve?.Distance), Length(curve?.PointDistance), null, null];
        string? fault = curve?.Fault;
        try
        {
            (errors[2], errors[3]) =
                field is null ? default((Measured?, Measured?)) : reference.OfField(field, cancellation);
        }
        catch (InvalidInputException refusal)
        {
            fault ??= refusal.Error.Message;
        }

        return new(name, given.Size ?? field?.Size ?? (reference.Length.Value / curve?.Chords), errors, fault, before);
    }
}
