/// A call of the tool that can be pasted into a shell; none if a part of it has no spelling.
module internal Bernoulli.Verification.ShellLine

open System

/// No spelling holds a character that a shell reads between double quotes.
let quoted (flag: string) (text: string option) : string option =
    text |> Option.map (fun value -> $"--{flag} \"{value.ReplaceLineEndings(string ' ')}\"")

let compose (verb: string) (flags: string option list) : string option =
    if List.contains None flags then
        None
    else
        Some(String.Join(' ', "bernoulli" :: verb :: List.choose id flags))
