/// Runs a grammar over a user's text, and words its mistakes.
module internal Bernoulli.FormulaText

open System
open FParsec

let private expectation (messages: ErrorMessage[]) : string =
    let expected =
        messages
        |> Array.choose (function
            | Expected "end of input" -> Some "the end"
            | Expected label when label <> "" -> Some label
            | ExpectedString text -> Some $"'{text}'"
            | _ -> None)

    "expected " + String.Join(" or ", expected)

/// The spelling to use, where the mistake is a usual one.
let private advice (before: string) (after: string) : string option =
    let isNumeric (c: char) = Char.IsAsciiDigit c || c = '.'
    let whole = before |> Seq.rev |> Seq.takeWhile isNumeric |> Seq.rev |> String.Concat
    let next = after.TrimStart ',' |> Seq.takeWhile isNumeric |> String.Concat

    if after.StartsWith ',' && whole <> "" && next <> "" then
        Some $"numbers have a decimal point and no commas; write {whole}.{next}"
    elif next <> "" && not (after.StartsWith ',') then
        Some $"an operator is missing; write *{next} for a product"
    elif after.Length > 0 && "=@:".Contains after[0] then
        Some "give only the expression"
    else
        None

/// Parses the plain form of a text, and refuses a mistake under a name. The subject begins the message.
let run (subject: string) (name: string) (parser: Tokens.Parser<'T>) (text: string) (plain: string) : 'T =
    let hasY = plain.Replace("py", "").Replace("hyp", "").AsSpan().ContainsAny('y', 'Y')
    let start: Tokens.Place = { Depth = 0; IsBetweenBars = false; HasY = hasY }

    match runParserOnString (spaces >>. parser .>> eof) start "" plain with
    | Success(value, _, _) -> value
    | Failure(_, error, _) ->
        let index, messages = int error.Position.Index, ErrorMessageList.ToSortedArray error.Messages
        let place = if index = text.Length then "its end" else $"\"{text[index .. index + 11]}\""

        let explanation =
            messages
            |> Array.tryPick (function
                | Message told -> Some told
                | _ -> None)
            |> Option.orElse (advice plain[.. index - 1] plain[index..])
            |> Option.defaultValue (expectation messages)

        Require.refuse name $"{subject} has a mistake at position {index + 1}, at {place}: {explanation}."

/// Parses all of a formula, and refuses it under the name of what it should be.
let read (name: string) (parser: Tokens.Parser<'T>) (text: string) : 'T =
    if (Require.notNull name text).Length > Limits.formulaLength then
        Require.refuse name $"The {name} formula has {text.Length} characters; give at most {Limits.formulaLength}."

    run $"The {name} \"{text}\"" name parser text (Typography.plain text)
