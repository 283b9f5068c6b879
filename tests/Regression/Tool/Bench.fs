/// Runs the tool in this process. The name sorts first, since the files of this folder compile in order.
module Bench

open System.IO
open System.Text.Json.Nodes
open System.Threading
open Bernoulli.Cli
open Expecto

type Printed = { Code: int; Output: string; Error: string }

let private runOn (input: Stream | null) (cancellation: CancellationToken) (arguments: string list) : Printed =
    use output = new StringWriter(NewLine = "\n")
    use error = new StringWriter(NewLine = "\n")

    let code =
        Tool.Run(Array.ofList arguments, Terminal(output, error, false, cancellation, Input = fun () -> input))

    { Code = code; Output = output.ToString(); Error = error.ToString() }

let runUntil: CancellationToken -> string list -> Printed = runOn null

/// Runs with this text on standard input.
let feed (input: string) (arguments: string list) : Printed =
    use stream = new MemoryStream(System.Text.Encoding.UTF8.GetBytes input)
    runOn stream CancellationToken.None arguments

let words (line: string) : string list = List.ofArray (line.Split ' ')

/// Runs the words of a line, then arguments that may hold spaces, and expects an exit code.
let run (code: int) (line: string) (more: string list) : Printed =
    let result = runUntil CancellationToken.None (words line @ more)
    Expect.equal result.Code code $"the exit code of {line}: {result.Error}"
    result

let lines (text: string) : string[] = text.TrimEnd('\n').Split '\n'

let expectBadInput (fragment: string) (line: string) (more: string list) : unit =
    let result = run 2 line more
    Expect.equal result.Output "" "standard output"
    Expect.hasLength (lines result.Error) 1 result.Error
    Expect.stringContains result.Error fragment line

/// The value at a path such as "summary.apex".
let at (path: string) (json: string) : JsonNode =
    path.Split '.'
    |> Array.fold (fun (node: JsonNode) name -> nonNull node[name]) (nonNull (JsonNode.Parse json))

let number (path: string) (json: string) : float = (at path json).GetValue<float>()

/// A test that is given the paths of a new, empty folder.
let testInFolder (name: string) (body: (string -> string) -> unit) : Test =
    test name {
        let folder = Directory.CreateTempSubdirectory "bernoulli-"

        try
            body (fun file -> Path.Combine(folder.FullName, file))
        finally
            folder.Delete true
    }
