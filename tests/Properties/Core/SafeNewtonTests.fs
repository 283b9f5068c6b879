/// The safeguards of Newton's method, on equations in one unknown.
module SafeNewtonTests

open System.Threading
open Bernoulli
open Expecto

type private Trial = { Root: float; IsConfirmed: bool }

/// f(x) = 0, reached from the easy equation x = −3.
type private Equation(f: float -> float, canConfirm: bool, share: float, x: float, isConfirmed: bool) =
    let posed y = share * f y + (1.0 - share) * (y + 3.0)
    let step = -posed x * 2e-6 / (posed (x + 1e-6) - posed (x - 1e-6))

    member _.Pose(next) : Result<ILinearisation<Trial>, Setback> =
        Ok(Equation(f, canConfirm, next, x, false))

    interface ILinearisation<Trial> with
        member _.Noun = "curve"
        member _.Objective = pown (posed x) 2
        member _.Removable = pown (posed x) 2
        member _.Strain = abs step
        member _.Blur = 0.0
        member _.RelativeError = abs step
        member _.IsConfirmed = isConfirmed

        member _.Move(part, resolution, _) =
            if resolution = Finer || (resolution = Confirming && not canConfirm) then
                Error TooFine
            else
                Ok(Equation(f, canConfirm, share, x + part * step, (resolution = Confirming)))

        member _.ToIterate(_, _) = { Root = x; IsConfirmed = isConfirmed }

let private solveWith (canConfirm: bool) (f: float -> float) (start: float) =
    let rec run (stage: Stage<Trial>) =
        match stage.Next with
        | Stop ending -> stage.Iterate, ending
        | Step next ->
            match next CancellationToken.None with
            | Ok later -> run later
            | Error ending -> stage.Iterate, ending

    let reach cancellation =
        Equation(f, canConfirm, 0.0, -3.0, false)
        |> Homotopy.follow (fun state -> (state :?> Equation).Pose) cancellation
        |> Result.map (fun state -> state, NewtonEnding.convergedAfterRestart "followed")

    run (SafeNewton.stage 1e-10 reach (Equation(f, canConfirm, 1.0, start, false)) (0, 0.0))

let private solve = solveWith true

[<Tests>]
let tests =
    testList
        "safe newton"
        [ test "damping converges where full steps would cycle, and the answer is confirmed" {
              for start in [ 0.278; 0.4; 1.0 ] do
                  let last, ending = solve (fun x -> atan (5.0 * x)) start
                  Expect.equal ending NewtonEnding.converged $"from {start}"
                  expectNear 1e-10 "the root" 0.0 last.Root
                  Expect.isTrue last.IsConfirmed "confirmed"
          }

          test "continuation leaves a false minimum, and the ending says so" {
              let last, ending = solve (fun x -> pown x 3 - 2.0 * x + 2.0) 1.0
              Expect.equal ending (NewtonEnding.convergedAfterRestart "followed") "the ending"
              expectNear 1e-9 "the root" -1.7692923542 last.Root
          }

          test "a root that no finer resolution can confirm has not converged" {
              let last, ending = solveWith false (fun x -> atan (5.0 * x)) 0.4
              expectNear 1e-10 "the root" 0.0 last.Root
              Expect.notEqual ending.Status Status.Converged ending.Message
          }

          test "an equation without a root ends in a named stop" {
              let _, ending = solve (fun x -> 1.0 + x * x) 2.0
              Expect.notEqual ending.Status Status.Converged ending.Message
              Expect.stringContains ending.Message "may have no solution" "the message"
          } ]
