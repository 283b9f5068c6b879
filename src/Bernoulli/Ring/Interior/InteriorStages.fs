/// The solver's own way to a solution of the interior problem, and to its constant.
/// The first iterate is a small circle.
module internal Bernoulli.InteriorStages

open System
open System.Threading
open Bernoulli.Core

/// The stage that ends a search.
type private FinalStage = Advance<RingIterate>

let private stop (ending: Ending) : FinalStage = fun _ -> Error ending

/// The ring at a threshold, with its distance from there as its error.
let thresholdIterate (threshold: Threshold) : RingIterate =
    let state = threshold.Ring
    let iterate = state.ToIterate 1.0

    { iterate with
        errorEstimate = iterate.errorEstimate - state.Estimate + threshold.ShapeError
        branch = if threshold.Kind = AtFold then ValueSome RingBranch.Fold else iterate.branch
        constant =
            if threshold.Kind <> Unreached && state.Frame.Problem.Flux.IsConstant then
                ValueSome((InteriorEnding.constantOf threshold).ToValueTuple())
            else
                ValueNone }

/// The problem's flux is not above a threshold.
/// One within its error may have solutions, which lie farther from the ring.
let private below (threshold: Threshold) (ending: Ending) : FinalStage =
    let condition = threshold.Ring.Frame.Problem.condition
    let shown = if threshold.IsAbove then threshold else { threshold with ShapeError = threshold.Spread }

    fun _ -> Ok(Stage.ofSearch { thresholdIterate shown with flux = condition.Constant } (Stop ending))

/// From holes next to a solution, or below one, to that solution. They may come from the frames of single pieces.
let private fromHoles (frame: RingFrame) (tolerance: float) (results: BranchResult list) : FinalStage =
    let holes = results |> List.choose _.Hole |> List.map _.State
    let kind = if results |> List.exists _.IsShort then StepKind.Flow else StepKind.Newton

    let level =
        { Nodes = holes |> Seq.collect _.Used.Nodes |> Seq.toArray
          Accuracy = holes |> List.map _.Level.Accuracy |> List.maxBy _.Order }

    let shapes =
        [| for hole in holes do
               yield! hole.Frame.Inside(hole.Shapes 0.0).loops |> Array.map frame.ModesOf |]

    let before =
        holes |> List.tryFind (fun hole -> hole.Frame.Pieces.Loops.Length = frame.Pieces.Loops.Length)

    fun cancellation ->
        RingState.Measure(frame, shapes, level, kind, before, cancellation)
        |> Result.map (fun state ->
            Shrinking.stage kind tolerance cancellation (state, 1.0)
            |> Stage.mapEnding (InteriorEnding.fromHoles holes))
        |> Result.mapError InteriorEnding.lost

let private holesOf (found: Result<BranchResult, Setback> list) : BranchResult list =
    found |> List.choose Result.toOption |> List.filter _.Hole.IsSome

/// The holes have vanished from above. The least flux with a solution is then sought, for the message.
let private denied (tolerance: float) (pieces: WholeContainer.Piece list) : Work<RingIterate, FinalStage> =
    WholeContainer.least true tolerance pieces
    |> Work.map (function
        | Ok threshold when threshold.Kind <> Unreached || threshold.LogFactor < 0.0 ->
            below threshold (InteriorEnding.below threshold)
        | _ -> stop (InteriorEnding.vanished pieces.Head.Frame.Problem.Flux))

/// Goes on with the holes of the largest solution, or ends where there is none or it is not known.
let private fromAbove
    (frame: RingFrame)
    (settings: RingSettings)
    (centres: HarmonicCentre list list)
    (proceed: BranchPoint list -> Work<RingIterate, FinalStage>)
    : Work<RingIterate, FinalStage> =
    let pieces = WholeContainer.pieces frame centres

    let inconclusive =
        function
        | HoleSweep.Undecided candidate ->
            Some(Work.step (candidate.Refine >> fun threshold -> below threshold (InteriorEnding.undecided threshold)))
        | HoleSweep.NarrowPeak place -> Some(Done(stop (InteriorEnding.narrowPeak place)))
        | HoleSweep.Lost setback -> Some(Done(stop (InteriorEnding.searchLost setback)))
        | _ -> None

    WholeContainer.largest settings.tolerance pieces
    |> Work.bind (fun verdicts ->
        match List.tryPick inconclusive verdicts, List.choose HoleSweep.holesOf verdicts with
        | Some ending, _ -> ending
        | None, [] -> denied settings.tolerance pieces
        | None, holes -> proceed holes)

/// The solution that the small holes lead to. Where they lead to none it is the largest; or, if a hyperbolic one is
/// asked for, the one beyond the fold of the largest.
/// The longer search of the branches waits until a solution is known to exist.
let private fromSmallHoles
    (frame: RingFrame)
    (settings: RingSettings)
    (centres: HarmonicCentre list list)
    : Work<RingIterate, FinalStage> =
    let finish = fromHoles frame settings.tolerance

    let beyondFold cancellation (largest: BranchPoint) =
        if settings.branch = RingBranch.Hyperbolic then
            FluxCrossing.ahead (fun _ -> false) cancellation (BranchDescent.within null largest).Reversed
            |> Result.defaultValue (Short largest)
        else
            Short largest

    let search extent =
        Work.step (SmallHoles.withFlux extent frame settings centres >> holesOf)

    // The holes from above have then been tried already.
    let fromLargest holes cancellation =
        finish (List.map (beyondFold cancellation) holes) cancellation
        |> Result.map (Stage.mapEnding (fun ending -> { ending with MayRestart = false }))

    search BranchSearch.FirstFold
    |> Work.bind (function
        | [] ->
            fromAbove frame settings centres (fun holes ->
                search BranchSearch.Horizon
                |> Work.map (fun found -> if found.IsEmpty then fromLargest holes else finish found))
        | found when found.Length = centres.Length -> Done(finish found)
        | _ -> search BranchSearch.Horizon |> Work.map finish)

/// What the one branch of each piece gives: for an area, or for a constant flux in a convex container.
let private fromBranches
    (frame: RingFrame)
    (tolerance: float)
    (found: Result<BranchResult, Setback> list)
    : FinalStage =
    match found |> List.tryFind Result.isError |> Option.defaultValue found.Head with
    | Error setback -> stop (InteriorEnding.lost setback)
    | Ok(Lowest fold) -> below (Threshold.OfFold fold) (InteriorEnding.below (Threshold.OfFold fold))
    | Ok _ -> fromHoles frame tolerance (holesOf found)

/// The circle about the strongest centre.
let circle (frame: RingFrame) (centres: HarmonicCentre list list) (cancellation: CancellationToken) : RingIterate =
    let centre = centres.Head.Head

    Seeds.tryCircles (Seeds.radius frame centre) (fun radius -> Seeds.circle frame centre radius cancellation)
    |> Result.bind (fun state ->
        if frame.IsFluxFree && frame.Problem.condition.IsGivenFlux then
            Ok state
        else
            state.Under frame)
    |> RingStart.orRefuse frame "region"
    |> _.ToIterate(0.0)

let private afterCircle
    (frame: RingFrame)
    (centres: HarmonicCentre list list)
    (search: Advance<RingIterate>)
    : Advance<RingIterate> =
    fun cancellation -> Ok(Stage.ofSearch (circle frame centres cancellation) (Step search))

/// The solver's own starts: small holes, and then, unless theory leaves no other solution, the holes from above. If no
/// other start comes before them, the first iterate is the circle.
let starts
    (frame: RingFrame)
    (settings: RingSettings)
    (isFirst: bool)
    (cancellation: CancellationToken)
    : Start<RingIterate> list =
    if settings.branch = RingBranch.Largest && settings.start.IsSome && not frame.IsFluxFree then
        Require.refuse
            "start"
            "The largest solution is found from the solver's own start; leave out the start or the branch."

    let centres = Seeds.centres frame cancellation

    let width =
        match frame.Problem.condition.Volume with
        | ValueSome volume -> volume / frame.Problem.region.Perimeter
        | ValueNone when settings.branch = RingBranch.Hyperbolic -> infinity
        | ValueNone -> 1.0 / frame.FluxAt centres.Head.Head.Place

    RingLimits.requireDetail ContainerLimits.thin frame.Problem.region frame.Diameter width (fun width ->
        OffsetCurves.Detail(frame, width))

    let branches search =
        Work.toStage (Work.step (search >> fromBranches frame settings.tolerance))

    let largest cancellation =
        Work.toStage
            (fromAbove frame settings centres (List.map Short >> fromHoles frame settings.tolerance >> Done))
            cancellation

    match frame.Line with
    | NonNull line -> [ branches (SmallHoles.withArea (exp line.Level) frame centres) ]
    | _ when Seeds.isSimple frame.Problem ->
        [ branches (SmallHoles.withFlux BranchSearch.FirstFold frame settings centres) ]
    | _ ->
        [ if settings.branch <> RingBranch.Largest then
              Work.toStage (fromSmallHoles frame settings centres)
          if settings.branch <> RingBranch.Hyperbolic then
              largest ]
    |> List.mapi (fun place search ->
        { Route = Route.OwnStart
          Begin = if isFirst && place = 0 then afterCircle frame centres search else search })

/// The frame must leave the flux free.
let constant (frame: RingFrame) (settings: RingSettings) (centres: HarmonicCentre list list) : Advance<RingIterate> =
    let conclude found _ =
        found
        |> Result.map (fun threshold ->
            Stage.at (thresholdIterate threshold) (Stop(InteriorEnding.atThreshold settings.tolerance threshold)))
        |> Result.mapError InteriorEnding.searchLost

    WholeContainer.least false settings.tolerance (WholeContainer.pieces frame centres)
    |> Work.map conclude
    |> Work.toStage
    |> afterCircle frame centres
