/// A branch as a lazy sequence of solutions: from a small hole, through each fold, to a thin ring.
module internal Bernoulli.WholeBranch

open System
open System.Threading
open Bernoulli.Core

/// How far the branch is followed unless the user says, as a multiple of about Λ.
let private usualRange: float = 3.0

/// The solutions after the first point of a leg, with its fold in its place. Each is solved given the point before it.
let private along
    (solve: BranchPoint * BranchPoint -> RingOutcome)
    (atFold: BranchPoint list -> Result<float * RingOutcome, Setback>)
    (leg: BranchPoint list)
    : seq<Result<RingOutcome, Setback>> =
    let solved, strides = Seq.map (solve >> Ok), List.pairwise leg

    // Where the branch has switched, the tangents are those of two branches and bracket nothing.
    let hasFold = BranchPath.hasFold leg && not (strides |> List.exists ((<||) BranchPath.hasSwitched))

    seq {
        match if hasFold then Some(atFold leg) else None with
        | None -> yield! solved strides
        | Some(Error setback) -> yield Error setback
        | Some(Ok(logArea, fold)) ->
            let before, after =
                strides |> List.partition (fun (_, point) -> leg.Head.Heading.X1 * (logArea - point.LogArea) > 0.0)

            yield! solved before
            yield Ok fold
            yield! solved after
    }

/// The items up to the first that passes a test, and that one. None is asked for after it.
let private through (isLast: 'T -> bool) (items: seq<'T>) : seq<'T> =
    seq {
        use rest = items.GetEnumerator()
        let mutable isOver = false

        while not isOver && rest.MoveNext() do
            yield rest.Current
            isOver <- isLast rest.Current
    }

/// The items until the work is cancelled.
let private untilCancelled (cancellation: CancellationToken) (items: seq<'T>) : seq<'T> =
    seq {
        try
            yield! items |> Seq.takeWhile (fun _ -> not cancellation.IsCancellationRequested)
        with :? OperationCanceledException when cancellation.IsCancellationRequested ->
            ()
    }

/// The input is checked at once. If the branch is lost, the last outcome says so.
let outcomes
    (problem: RingProblem)
    (settings: RingSettings)
    (mostFlux: float option)
    (cancellation: CancellationToken)
    : seq<RingOutcome> =
    let frame, centres = Seeds.withFreeFlux problem settings cancellation
    let centre, limit = centres.Head.Head, frame.Values.Scale * ContainerLimits.size / frame.Diameter

    let top =
        match mostFlux with
        | Some flux -> Require.within { Least = 1e-6 * limit; Most = limit } "largest flux" flux
        | None -> min limit (usualRange * Math.E / centre.Strength)

    let finish (stage: Stage<RingIterate>) =
        ConstantKind().From(frame.Problem, settings, [||], stage)
        |> Driver.finish ignore<RingIterate> cancellation

    let stopped (iterate: RingIterate) (ending: Ending) =
        finish
            { Stage.at iterate (Stop ending) with
                Route = if iterate.constant.IsSome then Route.ConstantSearch else Route.OwnStart }

    let solve (before: BranchPoint, point: BranchPoint) =
        let state =
            point.State.Under(frame.Across(BranchLine.OfArea point.LogArea)) |> Result.defaultValue point.State

        let stage = Shrinking.stage StepKind.Newton settings.tolerance cancellation (state, 0.0)
        let isSwitch = BranchPath.hasSwitched before point

        finish (
            if isSwitch then
                Stage.mapEnding (Ending.noting InteriorEnding.afterSwitch) stage
            else
                stage
        )

    // The one branch of a convex container has the constant at its fold.
    // Any other must be compared with the whole container.
    let constant =
        lazy
            (WholeContainer.least false settings.tolerance (WholeContainer.pieces frame centres)
             |> Work.run cancellation
             |> Result.toOption
             |> Option.filter (fun least -> least.Error <= settings.tolerance))

    let isConstant (fold: Threshold) =
        Seeds.isSimple frame.Problem
        || constant.Value
           |> Option.exists (fun least -> fold.LogFactor - least.LogFactor <= fold.Error + least.Error)

    let atFold leg =
        Folds.locate _.IsSettled(settings.tolerance) cancellation leg
        |> Result.map (fun located ->
            let fold = Threshold.OfFold located
            let iterate = InteriorStages.thresholdIterate fold

            located.Point.LogArea,
            if isConstant fold then
                stopped iterate (InteriorEnding.atThreshold settings.tolerance fold)
            else
                stopped
                    { iterate with constant = ValueNone }
                    (InteriorEnding.atOtherFold settings.tolerance constant.Value fold))

    let isPastTop (point: BranchPoint) =
        point.IsRising && point.LogFactor >= log top

    let fromSmall (small: BranchPoint) =
        BranchPath.legs BranchPath.Tracing cancellation small
        |> through (Result.forall (List.last >> isPastTop))
        |> Seq.collect (fun leg ->
            leg |> Result.map (along solve atFold) |> Result.defaultWith (Error >> Seq.singleton))
        |> Seq.append (Seq.delay (fun () -> [ Ok(solve (small, small)) ]))

    let circle = InteriorStages.circle frame centres cancellation

    let shown (last: RingIterate, _) found =
        match found with
        | Ok(outcome: RingOutcome) -> outcome.Best, Some outcome
        | Error setback -> last, Some(stopped { last with constant = ValueNone } (InteriorEnding.lostBranch setback))

    Seq.delay (fun () ->
        Seeds.start frame centre cancellation
        |> Result.bind (fun start -> BranchPath.until isPastTop cancellation start.Reversed)
        |> Result.map (fun small -> fromSmall small.Reversed)
        |> Result.defaultWith (Error >> Seq.singleton))
    |> through Result.isError
    |> Seq.scan shown (circle, None)
    |> Seq.choose snd
    |> untilCancelled cancellation
