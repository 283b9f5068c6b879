using Bernoulli.Reports;

namespace Bernoulli.Cli;

/// <summary>A proof on the terminal.</summary>
internal static class ProofOutput
{
    private const int LineWidth = 100;

    /// <summary>Prints it, and gives the exit code.</summary>
    public static int Print(Proof proof, bool asJson, Terminal terminal)
    {
        if (asJson)
        {
            terminal.PrintJson(stream => ProofFile.Write(proof, stream));
        }
        else
        {
            terminal.PrintTable(proof.IsProved
                ? [("status", "proved"), .. proof.Enclosures.Select(each => (each.Key, $"{each.Value}"))]
                : [("status", "not-proved"), ("failed condition", Words.Of(proof.FailedCondition!.Value))]);
            if (proof.Statement is { } statement)
            {
                PrintParagraph($"Theorem. {statement}", terminal);
                PrintParagraph(ProofLatex.Basis, terminal);
                proof.Assumes.ToList().ForEach(cited => PrintParagraph($"Cited theorem. {cited}", terminal));
            }
        }

        if (proof.FailedCondition is not null)
        {
            terminal.Note(proof.Message);
        }

        return proof.IsProved ? ExitCode.Done : ExitCode.Failed;
    }

    private static void PrintParagraph(string text, Terminal terminal)
    {
        List<string> lines = ["", ""];
        foreach (string word in text.Split(' '))
        {
            if (lines[^1].Length + word.Length >= LineWidth)
            {
                lines.Add("");
            }

            lines[^1] = $"{lines[^1]} {word}".TrimStart();
        }

        lines.ForEach(terminal.PrintLine);
    }
}
