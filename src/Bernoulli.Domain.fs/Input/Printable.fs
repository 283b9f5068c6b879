/// Users' text, made safe to show.
module internal Bernoulli.Printable

open System.Globalization
open System.Text

/// One line that cannot steer a terminal or break XML.
let line (text: string) : string =
    let printable = StringBuilder text.Length

    for rune in text.EnumerateRunes() do
        match Rune.GetUnicodeCategory rune with
        | _ when Rune.IsWhiteSpace rune -> printable.Append ' '
        | UnicodeCategory.Control
        | UnicodeCategory.Format
        | UnicodeCategory.OtherNotAssigned -> printable.Append '?'
        | _ -> printable.Append(rune.ToString())
        |> ignore<StringBuilder>

    printable.ToString()
