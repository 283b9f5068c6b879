/// Typeset signs, and what surrounds a formula in LaTeX, Python and MATLAB, as plain text.
module internal Bernoulli.Typography

open System
open System.Text.RegularExpressions

let private arguments: string = @"\s*(x\s*,\s*y|x_?1\s*,\s*x_?2)\s*"

/// "Q(x,y) =", "g =", "@(x,y)" and "lambda x, y:". With other arguments the formula could mean something else.
let private heading: string =
    $@"^[\s$]*([Qg]\s*(\({arguments}\))?\s*=)?\s*(@\s*\({arguments}\)|lambda\s{arguments}:)?"

let private replacements: (string * string) list =
    [ heading, ""
      @";\s*$|\\[,;: ]|\\(left|right|[bB]igg?[lr]?|mathrm)(?![a-z])", ""
      @"\\(cdot|times)(?![a-z])", "*"
      @"\\[lr]?vert(?![a-z])", "|" ]

let sign (character: char) : char =
    match character with
    | '−'
    | '–' -> '-'
    | '×'
    | '·'
    | '⋅'
    | '∗' -> '*'
    | '÷' -> '/'
    | '$'
    | '\u200B' -> ' '
    | _ -> if Char.IsWhiteSpace character then ' ' else character

/// The length is kept, so that a position means the same in the user's text.
let plain (text: string) : string =
    let replace (text: string) (pattern: string, plain: string) =
        Regex.Replace(text, pattern, MatchEvaluator(fun found -> plain.PadRight found.Length))

    let mayBeDressed = text.AsSpan().ContainsAny "\\=@:;"
    (if mayBeDressed then List.fold replace text replacements else text) |> String.map sign
