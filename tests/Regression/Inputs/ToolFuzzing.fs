/// A garbled command line must run, or be refused in one line.
module ToolFuzzing

open System
open System.Threading
open Bench
open Bernoulli
open Expecto
open Mutations

let private commands =
    [ "solve -a 0.5 --centre 1 --flux 1+x1 --dimension 3 --tolerance 1e-2"
      "solve --preset paper --degree 8 --order 2 --method lbfgs --json"
      "solve --exterior ellipse(1,0.5) --volume 4 --start disc(2) --tolerance 1e-2"
      "solve --interior disc(1) --flux 4 --branch hyperbolic --tolerance 1e-2 --quiet"
      "solve --patch disc(1) --flux 0.5 --no-symmetry --tolerance 1e-1"
      "constant --interior disc(1) --tolerance 1e-2"
      "solve --exterior stadium(1,0.5) --boundary-value 1+0.2*x1 --flux 2 --tolerance 1e-2"
      "prove --interior disc(1) --flux 4 --tolerance 1e-2 --json"
      "measure --region offset(lens(2,1),0.1) --along 8"
      "exact -a 0.129 --flux 2 --json"
      "sweep --exterior disc(1) --over flux --from 1 --to 2 --count 2 --log --tolerance 1e-2" ]
    |> List.map words

let private garbled (random: Random) (line: string list) =
    let index, others = random.Next line.Length, List.concat commands

    let values = [ 0 .. line.Length - 1 ] |> List.filter (fun k -> Seq.exists Char.IsDigit line[k])

    match random.Next 8 with
    | 0 -> List.removeAt index line
    | 1 -> List.insertAt index (random.Pick others) line
    | 2 -> List.updateAt index (random.Pick others) line
    | 3 -> List.updateAt index (ofText random [ line[index] + " " ]) line
    | 4 -> List.updateAt (random.Pick values) (random.Pick numbers) line
    | _ -> random.Pick values |> fun k -> List.updateAt k ((ofText random [ line[k] + " " ]).Trim()) line

[<Tests>]
let tests =
    fuzz "command lines" 100 (fun random ->
        let line =
            List.fold (fun line _ -> garbled random line) (random.Pick commands) [ 0 .. random.Next 4 / 3 ]

        String.Join(' ', line),
        fun () ->
            // A run that is accepted may be long, and may be cancelled at any time.
            use patience = new CancellationTokenSource(TimeSpan.FromSeconds 1.0)

            match runUntil patience.Token line with
            | { Code = 2; Error = error } -> Require.refuse "arguments" (Array.last (lines error))
            | result -> Tally.unless (result.Code < 2 && not (result.Output.Contains "NaN")) $"%A{result}")
