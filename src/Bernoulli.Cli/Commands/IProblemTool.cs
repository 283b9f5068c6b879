using System.CommandLine;
using Bernoulli.Reports;

namespace Bernoulli.Cli;

/// <summary>A solve whose input has been read.</summary>
internal delegate Report Solve(ProgressDisplay progress, CancellationToken cancellation);

/// <summary>What <c>solve</c> and <c>sweep</c> need of a problem.</summary>
internal interface IProblemTool
{
    /// <summary>The name that its results are stored under.</summary>
    string Kind { get; }

    /// <summary>The flags that pose it. The first belongs to no other problem.</summary>
    IEnumerable<Option> PosingFlags { get; }

    /// <summary>Its own flags for how to solve.</summary>
    IEnumerable<Option> SolvingFlags { get; }

    /// <summary>The files of its result that other problems do not write.</summary>
    string[] OwnFiles => [];

    Solve Prepare(ParseResult line, StoredResult? stored, Terminal terminal);

    SweepPlan PlanSweep(ParseResult line, SweepAxis axis, Terminal terminal);
}

/// <summary>A problem whose free boundary is a curve, which <c>check</c> can judge.</summary>
internal interface ICurveTool : IProblemTool
{
    Judgement Check(ParseResult line, CurveFile curve, double tolerance, Terminal terminal);
}
