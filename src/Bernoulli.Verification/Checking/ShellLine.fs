/// A call of the tool that can be pasted into a shell; none if a part of it has no spelling.
module internal Bernoulli.Verification.ShellLine

open System
open Bernoulli

/// A shell reads the $ and the backslash of LaTeX between double quotes. No spelling holds a quotation mark.
let quoted (flag: string) (text: string option) : string option =
    text
    |> Option.map (fun value ->
        let mark = if value.AsSpan().ContainsAny('$', '\\') then '\'' else '"'
        $"--{flag} {mark}{value.ReplaceLineEndings(string ' ')}{mark}")

/// The flags that end a solve, where they differ from the defaults.
let stopping (usualTolerance: float) (tolerance: float) (maxIterations: int voption) : string option list =
    [ if tolerance <> usualTolerance then
          Some $"--tolerance {Require.show tolerance}"
      if maxIterations.IsSome then
          Some $"--max-iterations {maxIterations.Value}" ]

let compose (verb: string) (flags: string option list) : string option =
    if List.contains None flags then
        None
    else
        Some(String.Join(' ', "bernoulli" :: verb :: List.choose id flags))
