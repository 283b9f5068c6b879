/// The solver's own way to a solution of the interior problem, and to its constant. The first iterate is a small circle,
/// and one step follows the branches from there.
module internal Bernoulli.InteriorStages

open System.Threading
open Bernoulli.Core

type private Search = BranchPoint -> Result<Sighting, Setback>

/// The first hole that the branches of a piece give, or else their lowest fold. A lesser branch that is lost is left out.
let private inPiece
    (frame: RingFrame)
    (search: Search)
    (cancellation: CancellationToken)
    (centres: HarmonicCentre list)
    : Result<Sighting * HarmonicCentre list, Setback> =
    let follow centre =
        Seeds.start frame centre cancellation |> Result.bind search

    let add (found, followed) centre =
        match found with
        | Near _
        | Short _ -> found, followed
        | Lowest lowest ->
            match follow centre with
            | Ok(Lowest fold) -> Lowest(Folds.lower lowest fold), followed @ [ centre ]
            | Ok hole -> hole, [ centre ]
            | Error _ -> found, followed

    follow centres.Head
    |> Result.map (fun first -> List.fold add (first, [ centres.Head ]) centres.Tail)

/// What each piece gives: they do not feel each other.
let private inPieces
    (frame: RingFrame)
    (cancellation: CancellationToken)
    (pieces: (Search * HarmonicCentre list) list)
    : Result<(Sighting * HarmonicCentre list) list, Setback> =
    let add found (search, centres) =
        found
        |> Result.bind (fun earlier ->
            inPiece frame search cancellation centres |> Result.map (fun one -> earlier @ [ one ]))

    List.fold add (Ok []) pieces

let private lowestOf (sightings: (Sighting * HarmonicCentre list) list) : Fold =
    sightings
    |> List.choose (function
        | Lowest fold, _ -> Some fold
        | _ -> None)
    |> List.reduce Folds.lower

/// The ring at a fold, with the error of its place on the branch.
let foldIterate (index: int) (fold: Fold) : RingIterate =
    let state = fold.Point.State
    let iterate, (value, error) = state.ToIterate(index, 1.0), InteriorEnding.constantOf fold

    { iterate with
        errorEstimate = iterate.errorEstimate - state.Estimate + fold.ShapeError
        branch = if fold.IsReached then ValueSome RingBranch.Fold else iterate.branch
        constant =
            if fold.IsReached && state.Frame.Problem.flux.IsConstant then
                ValueSome(struct (value, error))
            else
                ValueNone }

/// The pieces that may get a hole, each with what is sought in it.
let private searches
    (frame: RingFrame)
    (settings: RingSettings)
    (cancellation: CancellationToken)
    (pieces: HarmonicCentre list list)
    : (Search * HarmonicCentre list) list =
    let loopOf (centres: HarmonicCentre list) =
        let struct (piece, _, _) = frame.Pieces.Nearest centres.Head.Place
        frame.Problem.region.loops[piece]

    match frame.Line with
    | NonNull line ->
        [ for area, centres in Seq.zip (Shares.divide (exp line.Level) (List.map loopOf pieces)) pieces do
              if area > 0.0 then
                  BranchSearch.withArea (log area) cancellation, centres ]
    | _ -> [ for centres in pieces -> BranchSearch.withFlux settings.branch settings.tolerance cancellation, centres ]

let private fromHoles
    (frame: RingFrame)
    (settings: RingSettings)
    (index: int)
    (cancellation: CancellationToken)
    (sightings: Sighting list)
    : Result<Stage<RingIterate>, Setback> =
    let holes, isFlowing =
        sightings |> List.choose _.Hole |> List.map _.State, sightings |> List.exists _.IsShort

    let level =
        { Nodes = holes |> Seq.collect _.Used.Nodes |> Seq.toArray
          Accuracy = holes |> List.map _.Level.Accuracy |> List.maxBy _.Order }

    let shapes = holes |> Seq.collect _.Shapes(0.0) |> Seq.toArray

    let stageOf =
        if isFlowing then
            Shrinking.thenNewton settings.tolerance
        else
            Shrinking.newton settings.tolerance

    RingState.Measure(frame, shapes, level, isFlowing, Some holes.Head, cancellation)
    |> Result.map (fun state -> stageOf state (index, 1.0) |> Stages.mapEnding (InteriorEnding.fromHoles holes))

/// Follows the branches, and gives the stage after that, as the iterate of this index.
let follow
    (frame: RingFrame)
    (settings: RingSettings)
    (pieces: HarmonicCentre list list)
    (index: int)
    (cancellation: CancellationToken)
    : Result<Stage<RingIterate>, Ending> =
    let conclude sightings =
        match sightings |> List.filter (fun (sighting: Sighting, _) -> sighting.Hole.IsSome) with
        | [] ->
            let fold, flux = lowestOf sightings, frame.Problem.flux

            let atFold = foldIterate index fold

            // A flux within the error of the fold may have solutions, which lie the root of that error away.
            let placed =
                if fold.IsAbove || not fold.IsReached then
                    atFold
                else
                    foldIterate index { fold with Reach = fold.Reach + sqrt (4.0 * fold.Error / fold.Bend) }

            let iterate =
                { atFold with
                    errorEstimate = placed.errorEstimate
                    flux = if flux.IsConstant then ValueSome flux.constant else ValueNone }

            Ok
                { Iterate = iterate
                  Next =
                    Stop(InteriorEnding.withBranches frame (List.collect snd sightings) (InteriorEnding.below fold)) }
        | holes ->
            fromHoles frame settings index cancellation (List.map fst holes)
            |> Result.map (Stages.mapEnding (InteriorEnding.withBranches frame (List.collect snd holes)))

    inPieces frame cancellation (searches frame settings cancellation pieces)
    |> Result.bind conclude
    |> Result.mapError (InteriorEnding.lost >> InteriorEnding.withBranches frame [ pieces.Head.Head ])

/// The circle about the strongest centre, and then the given step.
let private fromCircle
    (frame: RingFrame)
    (pieces: HarmonicCentre list list)
    (index: int)
    (step: CancellationToken -> Result<Stage<RingIterate>, Ending>)
    : Stage<RingIterate> =
    let centre = pieces.Head.Head

    let circle =
        Seeds.tryCircles (Seeds.radius frame centre) (fun radius ->
            Seeds.circle frame centre radius CancellationToken.None)
        |> Result.bind (fun state ->
            if frame.IsFluxFree && frame.Problem.volume.IsNone then Ok state else state.Under frame)
        |> RingStart.orRefuse frame "region"

    { Iterate = circle.ToIterate(index, 0.0); Next = Step step }

let solve (frame: RingFrame) (settings: RingSettings) (pieces: HarmonicCentre list list) : Stage<RingIterate> =
    fromCircle frame pieces 0 (follow frame settings pieces 1)

/// The frame must leave the flux free.
let constant (frame: RingFrame) (tolerance: float) (pieces: HarmonicCentre list list) : Stage<RingIterate> =
    let step cancellation =
        match
            inPieces
                frame
                cancellation
                [ for centres in pieces -> BranchSearch.lowestFold tolerance cancellation, centres ]
        with
        | Ok sightings ->
            let fold = lowestOf sightings

            let ending =
                InteriorEnding.withBranches frame (List.collect snd sightings) (InteriorEnding.atFold tolerance fold)

            Ok { Iterate = foldIterate 1 fold; Next = Stop ending }
        | Error setback -> Error(InteriorEnding.withBranches frame [ pieces.Head.Head ] (InteriorEnding.lost setback))

    fromCircle frame pieces 0 step
