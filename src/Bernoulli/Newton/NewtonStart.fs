/// The first state of Newton's method, from the solver's own guess, a user's shape or an earlier result.
module internal Bernoulli.NewtonStart

open System.Threading
open Bernoulli.Core

let private measure (problem: Problem) (level: Level) (shape: IntrinsicCurve * float) : Result<NewtonState, string> =
    NewtonState.measure problem shape level CancellationToken.None

let private ofGuess (problem: Problem) (level: Level) (guess: Guess) : Result<NewtonState, string> =
    measure problem level (guess.On level, guess.Flux)

/// A curve that Newton's method made is taken as it is, on the level above its own, if it is near enough to gain by that.
let private ofEarlierCurve (problem: Problem) (half: bool) (flux: float) (shape: Shape) : NewtonState option =
    match shape.curve with
    | :? IntrinsicCurve as curve when Array.contains 0.0 curve.Knots && curve.Degree >= 2 ->
        let knots = curve.Knots |> Array.filter (fun tau -> tau >= 0.0 || not half)
        let own = Level(knots, curve.Degree)

        let centred =
            { curve with
                UpperTip = if half then (curve.UpperTip - curve.LowerTip) / 2.0 else curve.UpperTip - problem.centre }

        Refinement.confirming own
        |> Option.bind (fun finer -> measure problem finer (centred, flux) |> Result.toOption)
        |> Option.filter (fun state -> state.Correction.Size < 0.01 * state.Residual.Apex)
        |> Option.orElseWith (fun () ->
            if own.Degree <= 4 then measure problem own (centred, flux) |> Result.toOption else None)
    | _ -> None

let private ofShape (problem: Problem) (own: Guess) (mayHalve: bool) (shape: Shape) : Result<NewtonState, string> =
    match Feasibility.FindFault(problem, shape) with
    | null -> ()
    | fault -> Require.refuse "start" $"The start is not feasible. {fault}"

    let user = UserStart.ofShape problem own shape
    let half = problem.dimension > 2 || (mayHalve && UserStart.isSymmetric user)
    let level = Refinement.first own half

    let blended outcome share =
        match outcome with
        | Ok _ -> outcome
        | Error _ -> ofGuess problem level (UserStart.blend user own share)

    match ofEarlierCurve problem half own.Flux shape with
    | Some state -> Ok state
    | None -> List.fold blended (Error "") [ 0.0; 0.2; 0.4; 0.6; 0.8; 0.9; 0.97; 1.0 ]

let state (problem: Problem) (settings: Settings) (own: Guess) : NewtonState =
    let mayHalve = settings.symmetry && (problem.dimension > 2 || problem.flux.IsConstant)

    let measured =
        match settings.start with
        | Automatic -> ofGuess problem (Refinement.first own mayHalve) own
        | HalfCircle ->
            ofShape problem own mayHalve (Shape.FromPolygon(StartPolygon.halfCircle problem settings.degree))
        | Given shape -> ofShape problem own mayHalve shape

    match measured with
    | Ok state -> state
    | Error fault -> Require.refuse (if problem.flux.IsConstant then "start" else "flux") fault
