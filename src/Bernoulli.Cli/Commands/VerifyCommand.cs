using System.CommandLine;
using System.Globalization;
using Bernoulli.Reports;
using Bernoulli.Verification;

namespace Bernoulli.Cli;

/// <summary><c>bernoulli verify</c>.</summary>
internal sealed class VerifyCommand : ToolCommand
{
    private readonly Option<string[]> claim =
        new("--claim") { HelpName = "id", Description = "Check only this claim. May be repeated." };
    private readonly Option<string> seed =
        Flag.Valued("--seed", "N", "Chooses the random cases; the same seed gives the same evidence. Default: 1.");
    private readonly Option<string> cases =
        Flag.Valued("--cases", "N", "The random cases for each claim, from 1 to 1000. Default: the claim's own.");
    private readonly Option<string> budget = Flag.Valued("--budget", "N",
        "The work for special cases and the search, from 0 to 200000, in units of about 10 ms. "
        + "Default: the claim's own.");
    private readonly Option<bool> json = Flag.Json();
    private readonly Option<bool> quiet = Flag.Quiet();

    public VerifyCommand()
        : base(
            "verify",
            "Test the claims of the theory numerically, and exit with 1 if a verdict is not the expected one.",
            "bernoulli verify",
            "bernoulli verify --claim symmetry --seed 7 --cases 20 --budget 2000 --json") =>
        AddFlags(claim, seed, cases, budget, json, quiet);

    public override int Run(ParseResult line, Terminal terminal)
    {
        IReadOnlyList<Claim> claims =
            line.GetValue(claim) is { Length: > 0 } ids ? [.. ids.Distinct().Select(Claims.Find)] : Claims.All;
        if (line.Whole(budget) is { } units)
        {
            claims = [.. claims.Select(each => each.WithSearchBudget(units))];
        }

        long chosenSeed = ReadSeed(line);
        IReadOnlyList<Evidence> evidence;
        using (var interruption = new Interruption(terminal, endsWithReader: true))
        using (var display = new ProgressDisplay(terminal, line.Has(quiet)))
        {
            try
            {
                evidence = ClaimVerifier.CheckAll(
                    claims, chosenSeed, line.Whole(cases), new Tally(display, claims.Count), interruption.Token);
            }
            catch (OperationCanceledException)
            {
                terminal.Note("The run was cancelled before every claim had a verdict.");
                return ExitCode.Failed;
            }
        }

        if (line.Has(json))
        {
            terminal.PrintJson(stream =>
                JsonOutput.Document(stream, version: 1, writer => Verdicts.Write(writer, chosenSeed, evidence)));
        }
        else
        {
            Verdicts.Print(terminal.Output, chosenSeed, evidence);
        }

        return evidence.All(each => each.IsAsExpected) ? ExitCode.Done : ExitCode.Failed;
    }

    // A seed has 64 bits, which a double would round.
    private long ReadSeed(ParseResult line) => line.GetValue(seed) switch
    {
        null => 1,
        var text when long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long value) => value,
        var text => throw Flag.Wrong(seed, text, "a whole number of at most 18 digits"),
    };

    private sealed class Tally(ProgressDisplay display, int total) : IProgress<Evidence>
    {
        private int done;

        public void Report(Evidence value) =>
            display.Show($"{value.Claim.Id}: {Words.Of(value.Verdict)}", (double)++done / total, isMilestone: true);
    }
}
