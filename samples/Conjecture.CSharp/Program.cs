using Bernoulli.Verification;

// True of a short K only, so the check finds a counterexample and shrinks it.
var claim = Claim.Create("tall", "The apex is higher than K is long.", Generators.Problems(), (solver, problem) =>
{
    var outcome = solver.Solve(problem);
    return Finding.Less("2a is below the apex", 2 * problem.HalfLength, outcome.Summary.Apex, outcome.ErrorEstimate!.Value);
}).WithExpected(Verdict.Refuted);

var evidence = ClaimVerifier.Check(claim, seed: 1);
Console.WriteLine(evidence);
return evidence.IsAsExpected ? 0 : 1;
