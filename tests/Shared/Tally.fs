/// Runs seeded trials of which each must give a right answer, a named stop or a refusal, and counts how they ended.
module Tally

open System
open System.Diagnostics
open Bernoulli
open Expecto

/// How a trial ended, and what is wrong with that, if anything.
type Trial = { Ending: string; Fault: string option }

let refused = { Ending = "Refused"; Fault = None }

/// The first of some checks that fails.
let firstFault (checks: (unit -> string option) list) =
    List.tryPick (fun check -> check ()) checks

let unless (holds: bool) (fault: string) = if holds then None else Some fault

/// No message may be empty, or show a number that is none.
let faultOfMessage (message: string) =
    unless
        (message.EndsWith '.' && not (message.Contains "NaN" || message.Contains "Infinity"))
        $"the message is \"{message}\""

/// A measure must agree with its judge's within their two errors. One that does not apply is NaN, and passes.
let faultOfMeasure (name: string) (found: Measured) (judge: Measured) =
    unless
        (not (abs (found.Value - judge.Value) > found.Error + judge.Error + 1e-15 * abs found.Value))
        $"{name} is {found}, and the judge's {judge}"

/// The same for all the measures of two outcomes.
let faultOfMeasures (found: 'Measures) (judge: 'Measures) =
    typeof<'Measures>.GetProperties()
    |> Array.tryPick (fun each -> faultOfMeasure each.Name (unbox (each.GetValue found)) (unbox (each.GetValue judge)))

/// Gives the share of the trials that had an ending. A trial is a description, for a failure, and the work.
let run (name: string) (seeds: int[]) (trial: int -> string * (unit -> Trial)) =
    let attempt seed =
        let clock, (description, work) = Stopwatch.StartNew(), trial seed

        let result =
            try
                work ()
            with crash ->
                { Ending = "Crashed"; Fault = Some(string crash) }

        result.Fault |> Option.iter (printfn "%s, seed %d (%s): %s" name seed description)
        seed, result, clock.Elapsed.TotalSeconds

    let results =
        Collections.Concurrent.Partitioner.Create(seeds, true) |> Linq.ParallelEnumerable.AsParallel

    let finished = Linq.ParallelEnumerable.Select(results, Func<_, _> attempt) |> List.ofSeq
    let counts = finished |> List.countBy (fun (_, result, _) -> result.Ending) |> List.sort

    let wrong =
        [ for seed, result, _ in finished do
              if result.Fault.IsSome then
                  seed ]

    let slowest = finished |> List.sortByDescending (fun (_, _, seconds) -> seconds) |> List.truncate 3

    printfn
        $"""{name}: {seeds.Length} tried, {wrong.Length} wrong; {String.Join(", ", [ for ending, count in counts -> $"{count} {ending}" ])}"""

    printfn
        $"""  the slowest seeds: {String.Join(", ", [ for seed, _, seconds in slowest -> $"{seed} ({seconds:f0} s)" ])}"""

    Expect.isEmpty wrong $"{name}: the seeds that went wrong are %A{List.sort wrong}"
    fun (ending: string) -> float (defaultArg (Map.tryFind ending (Map counts)) 0) / float seeds.Length
