using System.Text.RegularExpressions;

namespace Bernoulli.Reports;

/// <summary>A theorem as a whole LaTeX document in ASCII. Its texts hold nothing of a user's but numbers.</summary>
internal static partial class ProofLatex
{
    private static readonly Dictionary<char, string> Commands = new()
    {
        ['Γ'] = @"\Gamma ",
        ['Λ'] = @"\Lambda ",
        ['Ω'] = @"\Omega ",
        ['γ'] = @"\gamma ",
        ['θ'] = @"\theta ",
        ['∇'] = @"\nabla ",
        ['∂'] = @"\partial ",
        ['∫'] = @"\int ",
        ['∑'] = @"\sum ",
        ['∈'] = @"\in ",
        ['⊂'] = @"\subset ",
        ['⊃'] = @"\supset ",
        ['∖'] = @"\setminus ",
        ['≤'] = @"\le ",
        ['−'] = "-",
        ['₁'] = "_1",
        ['₂'] = "_2",
        ['ₖ'] = "_k",
        ['¹'] = "^1",
        ['²'] = "^2",
    };

    /// <summary>What every proof rests on. The cited theorems follow it.</summary>
    public static string Basis =>
        $"The proof is computer-assisted, with Bernoulli {Words.Version}. Its data are in the file proof.json, which "
        + "the command recheck confirms. The arguments are in docs/mathematics/checker.md in the source of that "
        + "library, and have not been refereed. They assume the following published theorems. These are stated in the "
        + "form in which they are used, which should be checked against the sources.";

    public static string Of(Theorem theorem) => $$"""
        \documentclass{article}
        \newtheorem{theorem}{Theorem}
        \begin{document}
        \sloppy

        \begin{theorem}
        {{Typeset(theorem.Statement)}}
        \end{theorem}

        {{Basis}}
        \begin{enumerate}
        {{string.Join('\n', theorem.Assumes.Select(text => $@"\item {Typeset(text)}"))}}
        \end{enumerate}

        \end{document}

        """.ReplaceLineEndings("\n");

    /// <summary>Every second part between dollar signs is a formula.</summary>
    private static string Typeset(string text) =>
        string.Join('$', text.Split('$').Select((part, index) => index % 2 == 0 ? part : Formula(part)));

    private static string Formula(string text) => string.Concat(
        Exponent().Replace(Function().Replace(text, @"\$0"), @"\cdot 10^{$1$2}").Replace(", ", @",\allowbreak ")
            .Select(letter => Commands.GetValueOrDefault(letter, $"{letter}")));

    [GeneratedRegex(@"(?<=\d)e(?:\+|(-))0*(\d+)")]
    private static partial Regex Exponent();

    [GeneratedRegex(@"\b(max|exp|arctan)\b")]
    private static partial Regex Function();
}
