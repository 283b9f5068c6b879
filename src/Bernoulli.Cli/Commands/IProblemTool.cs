using System.CommandLine;
using Bernoulli.Reports;

namespace Bernoulli.Cli;

/// <summary>The flags that are a problem's own. <c>solve</c> and <c>sweep</c> do the rest.</summary>
internal interface IProblemTool
{
    ProblemFormat Format { get; }

    /// <summary>The name that its results are stored under.</summary>
    string Kind => Format.Kinds[0];

    /// <summary>The flags that pose it. The first belongs to no other problem.</summary>
    IEnumerable<Option> PosingFlags { get; }

    /// <summary>Its own flags for how to solve.</summary>
    IEnumerable<Option> SolvingFlags { get; }

    /// <summary>A stored outcome. The flux, and any flag of its own, stand in for functions.</summary>
    ISolved ReadResult(ParseResult line, StoredResult stored, Flux? flux) => Format.Read(stored, flux);

    /// <summary>The stored problem, if there is one, with these flags laid over it.</summary>
    IProblem ReadProblem(ParseResult line, IProblem? stored, Terminal terminal);

    /// <summary>The same for the settings.</summary>
    ISettings ReadSettings(ParseResult line, ISettings? stored, Terminal terminal);

    /// <summary>A problem whose size a sweep takes from its values, or null if these are factors.</summary>
    IProblem? OfAnySize(ParseResult line) => null;

    /// <summary>The settings that flags change in a sweep of ε, or null if the problem has none.</summary>
    ISettings? OfAnyEpsilon(ParseResult line, Terminal terminal) => null;

    /// <summary>What to say where the outcome is not what a flag asked for, or null.</summary>
    string? Caveat(ParseResult line, ISolved outcome) => null;
}

/// <summary>A problem whose free boundary is a curve, which <c>check</c> can judge.</summary>
internal interface ICurveTool : IProblemTool
{
    Judgement Check(ParseResult line, CurveFile curve, double tolerance, Terminal terminal);

    /// <summary>The curve in a file, for a study.</summary>
    Approximation ReadCurve(ParseResult line, CurveFile curve, Terminal terminal);

    /// <summary>The problem that curves are judged by: that of a stored result, if any, changed by the flags.</summary>
    IProblem PoseBeside(ParseResult line, StoredResult? result, Terminal terminal);

    ConvergenceStudy Study(IProblem problem, Approximation[] approximations, CancellationToken cancellation);
}
