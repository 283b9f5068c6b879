/// The numbers, names, signs and brackets of a formula. Each takes the spaces after it, but for a word.
module internal Bernoulli.Tokens

open System
open System.Globalization
open FParsec

/// The nesting is counted, so that no formula can exhaust the stack. Between bars, a bar after a term closes them.
/// In a text with no y, a paper's x may be the whole point.
type Place = { Depth: int; IsBetweenBars: bool; HasY: bool }

type Parser<'T> = Parser<'T, Place>

let symbol (character: char) : Parser<unit> = skipChar character .>> spaces

let anyOfSigns (signs: string list) : Parser<unit> =
    choice (List.map skipString signs) .>> spaces <?> "an operator"

/// Changing the state keeps the message from being replaced by a label.
let failHere (message: string) : Parser<'T> =
    updateUserState id >>. failFatally message

let refuseAt (sign: Parser<'T>) (message: string) : Parser<unit> =
    (followedBy sign <?> "" >>. failHere message) <|>% ()

let nested (isBetweenBars: bool -> bool) (inner: Parser<'T>) : Parser<'T> =
    getUserState
    >>= fun outer ->
        if outer.Depth < Limits.formulaNesting then
            setUserState { outer with Depth = outer.Depth + 1; IsBetweenBars = isBetweenBars outer.IsBetweenBars }
            >>. inner
            .>> setUserState outer
        else
            failHere $"it nests deeper than {Limits.formulaNesting} levels"

let bracketed (pairs: string list) (inner: Parser<'T>) : Parser<'T> =
    choice [ for pair in pairs -> between (symbol pair[0]) (symbol pair[1]) (nested (fun _ -> false) inner) ]

let private digits: Parser<string> = manySatisfy isDigit

let number: Parser<Term> =
    let mantissa =
        followedBy (optional (skipChar '.') >>. digit)
        >>. digits
        >>. optional (skipChar '.' >>. digits <?> "")

    let exponent = attempt (anyOf "eE" >>. optional (anyOf "+-") >>. digit) >>. digits <?> ""
    let stray = anyOf "eE" >>. notFollowedBy (letter <|> pchar '^')

    skipped ((mantissa <?> "") >>. optional exponent)
    .>> refuseAt stray "an exponent has no digits; write 2e3 for 2000, or 2*e"
    .>> spaces
    |>> fun literal -> Term.constant (Double.Parse(literal, CultureInfo.InvariantCulture))

/// A word with its index, which ends it: x1x2 is two names, and so are xy and πt.
let word: Parser<string> =
    let library = choice [ for name in [ "np"; "numpy"; "math"; "sp"; "sympy" ] -> skipStringCI $"{name}." ]
    let ofProduct = anyOf "xy" >>. followedBy (skipMany1 (anyOf "xy") >>. notFollowedBy asciiLetter)
    let letters = attempt ofProduct <|> skipMany1Satisfy isAsciiLetter <|> skipSatisfy isLetter

    let index =
        skipMany1Satisfy (fun c -> isDigit c || (c >= '₀' && c <= '₉'))
        <|> (skipChar '_' >>. (between (skipChar '{') (skipChar '}') digits <|> digits) >>% ())

    skipString "x(1)"
    <|> skipString "x(2)"
    <|> (optional (skipChar '\\' <|> library) >>. letters >>. (optional index <?> ""))
    |> skipped

let superscript: Parser<Term> =
    opt (pchar '⁻') .>>. many1Satisfy (isAnyOf "⁰¹²³⁴⁵⁶⁷⁸⁹") .>> spaces <?> ""
    |>> fun (minus, raised) ->
        let size = raised |> Seq.fold (fun sum digit -> 10.0 * sum + Char.GetNumericValue digit) 0.0
        Term.constant (if minus.IsSome then -size else size)

let toThe: Parser<unit> = anyOfSigns [ "^"; "**"; ".^" ]
let times: Parser<unit> = anyOfSigns [ "*"; ".*" ]
let over: Parser<unit> = anyOfSigns [ "/"; "./" ]
