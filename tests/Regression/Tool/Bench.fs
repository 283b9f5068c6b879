/// Runs the tool in this process, or else the program that BERNOULLI_TOOL names. The name sorts first, since the files of
/// this folder compile in order.
module Bench

open System
open System.Diagnostics
open System.IO
open System.Text.Json.Nodes
open System.Threading
open Bernoulli.Cli
open Expecto

type Printed = { Code: int; Output: string; Error: string }

let installed: string option = Option.ofObj (Environment.GetEnvironmentVariable "BERNOULLI_TOOL")

let private runInstalled (program: string) (input: Stream | null) (arguments: string list) : Printed =
    let script = if isNull input then "exec \"$@\" <&-" else "exec \"$@\""

    let start =
        ProcessStartInfo(
            "bash",
            [ "-c"; script; "bash"; program ] @ arguments,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true
        )

    use running = nonNull (Process.Start start)
    let output, error = running.StandardOutput.ReadToEndAsync(), running.StandardError.ReadToEndAsync()

    // A tool that refuses its arguments does not read its input.
    try
        input |> Option.ofObj |> Option.iter _.CopyTo(running.StandardInput.BaseStream)
        running.StandardInput.Close()
    with :? IOException ->
        ()

    running.WaitForExit()
    { Code = running.ExitCode; Output = output.Result; Error = error.Result }

let private runHere (input: Stream | null) (cancellation: CancellationToken) (arguments: string list) : Printed =
    use output = new StringWriter(NewLine = "\n")
    use error = new StringWriter(NewLine = "\n")

    let code =
        Tool.Run(Array.ofList arguments, Terminal(output, error, false, cancellation, Input = fun () -> input))

    { Code = code; Output = output.ToString(); Error = error.ToString() }

let private runOn (input: Stream | null) (cancellation: CancellationToken) (arguments: string list) : Printed =
    match installed with
    | Some program when not cancellation.CanBeCanceled -> runInstalled program input arguments
    | _ -> runHere input cancellation arguments

let runUntil: CancellationToken -> string list -> Printed = runOn null

/// Runs with this text on standard input.
let feed (input: string) (arguments: string list) : Printed =
    use stream = new MemoryStream(Text.Encoding.UTF8.GetBytes input)
    runOn stream CancellationToken.None arguments

let words (line: string) : string list = List.ofArray (line.Split ' ')

/// Runs the words of a line, then arguments that may hold spaces, and expects an exit code.
let run (code: int) (line: string) (more: string list) : Printed =
    let result = runUntil CancellationToken.None (words line @ more)
    Expect.equal result.Code code $"the exit code of {line}: {result.Error}"
    result

let lines (text: string) : string[] = text.TrimEnd('\n').Split '\n'

/// The tool exits with 2, and prints one line that names the flags or values.
let expectRefused (values: string list) (result: Printed) : unit =
    Expect.equal result.Code 2 $"the exit code, after {result.Error}"
    Expect.equal result.Output "" "standard output"
    // On a busy machine a note of progress may come first.
    Expect.hasLength (lines result.Error |> Array.skipWhile _.StartsWith("still working")) 1 result.Error
    expectNamed values result.Error

let expectBadInput (values: string list) (line: string) (more: string list) : unit =
    expectRefused values (run 2 line more)

/// A boundary on the wall as the tool writes it.
let boundaryTable (shape: Bernoulli.Shape) : string =
    Bernoulli.Reports.Csv.Points("x1,x2", shape.Sample 801)

/// The value at a path such as "summary.apex".
let at (path: string) (json: string) : JsonNode =
    path.Split '.'
    |> Array.fold (fun (node: JsonNode) name -> nonNull node[name]) (nonNull (JsonNode.Parse json))

let number (path: string) (json: string) : float = (at path json).GetValue<float>()

let followsSchema (name: string) (json: string) : bool =
    let fresh = Json.Schema.BuildOptions(SchemaRegistry = Json.Schema.SchemaRegistry())
    use document = Text.Json.JsonDocument.Parse json

    let schema =
        Json.Schema.JsonSchema.FromFile(Path.Combine(repository, "docs", $"{name}.schema.json"), fresh)

    schema.Evaluate(document.RootElement).IsValid

/// A test that is given the paths of a new, empty folder.
let testInFolder (name: string) (body: (string -> string) -> unit) : Test =
    test name {
        let folder = Directory.CreateTempSubdirectory "bernoulli-"

        try
            body (fun file -> Path.Combine(folder.FullName, file))
        finally
            folder.Delete true
    }

let private host =
    Path.Combine(Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory(), "../../../dotnet")

/// Runs a script in a folder, with the tool as $B, and gives all that it prints.
let shell (folder: string) (script: string) : string =
    let start =
        ProcessStartInfo(
            "bash",
            [ "-c"; $"exec 2>&1 </dev/null; {script}" ],
            WorkingDirectory = folder,
            RedirectStandardOutput = true
        )

    start.Environment["B"] <- defaultArg installed $"{host} {typeof<Terminal>.Assembly.Location}"
    start.Environment["TERM"] <- "xterm"
    use running = nonNull (Process.Start start)
    running.StandardOutput.ReadToEnd()

/// Why a shell test cannot run here: there is no Linux or no bash, or one of the given commands fails.
let obstacle (commands: string list) : string option =
    let works (command: string) =
        try
            shell (Path.GetTempPath()) $"({command}) >/dev/null 2>&1; echo $?" = "0\n"
        with :? ComponentModel.Win32Exception ->
            false

    if not (OperatingSystem.IsLinux()) then
        Some "it needs Linux"
    elif not (works "true") then
        Some "it needs bash"
    else
        commands
        |> List.tryFind (works >> not)
        |> Option.map (sprintf "it needs a machine on which \"%s\" works")

/// A test in bash that needs these commands to work. Elsewhere it is skipped, and says why.
let inShell (commands: string list) (name: string) (body: (string -> string) -> unit) : Test =
    testInFolder name (fun path ->
        match obstacle commands with
        | None -> body path
        | Some reason ->
            printfn $"Skipped, since {reason}: {name}"
            skiptest reason)
