module Main

open Expecto

/// Ends with a line of counts. A run that finds no tests fails.
[<EntryPoint>]
let main arguments =
    let tests = Impl.testFromThisAssembly () |> Option.defaultValue (testList "none" [])
    let name = System.AppDomain.CurrentDomain.FriendlyName
    let passed = ref 0

    let report (summary: Impl.TestRunSummary) =
        passed.Value <- summary.passed.Length
        printfn "%s: %d passed, %d failed" name summary.passed.Length (summary.failed.Length + summary.errored.Length)

    let code =
        runTestsWithCLIArgs [ No_Spinner; Colours 0; Append_Summary_Handler(SummaryHandler report) ] arguments tests

    if code = 0 && passed.Value = 0 && Array.isEmpty arguments then 1 else code
