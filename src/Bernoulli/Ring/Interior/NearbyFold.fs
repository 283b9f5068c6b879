/// The fold of a convex container, from the hole at the fold of a container that is much like it. With a constant flux
/// such a container has one fold, so any bracket of it will do.
module internal Bernoulli.NearbyFold

open System.Threading
open Bernoulli.Core

/// The distances in ln A at which an end of the bracket is sought.
let private reaches: float list = [ 0.02; 0.1; 0.4 ]

/// The misfit at which the sign of the slope shows, over that distance.
let private misfitPerReach: float = 2e-3

let private bracketEnd
    (isEnd: BranchPoint -> bool)
    (side: float)
    (cancellation: CancellationToken)
    (middle: BranchPoint)
    : BranchPoint option =
    seq {
        yield Ok middle

        for reach in reaches do
            yield BranchPoints.atArea (middle.LogArea + side * reach) (misfitPerReach * reach) cancellation [ middle ]
    }
    |> Seq.takeWhile Result.isOk
    |> Seq.choose Result.toOption
    |> Seq.tryFind isEnd

/// None if the hole is no start in this container. The frame must leave the flux free.
let find (frame: RingFrame) (tolerance: float) (hole: Region) (cancellation: CancellationToken) : Fold option =
    let around (middle: BranchPoint) =
        bracketEnd _.IsFalling -1.0 cancellation middle
        |> Option.bind (fun low ->
            bracketEnd _.IsRising 1.0 cancellation middle
            |> Option.map (fun high -> if middle.IsLevel then [ low; middle; high ] else [ low; high ]))

    if Seeds.isSimple frame.Problem && hole.ExcessOver frame.Problem.region < 0.0 then
        RingStart.ofShape (frame.Across(BranchLine.OfArea(log hole.Area))) Accuracy.Levels[0] StepKind.Newton hole cancellation
        |> Result.bind (BranchPoints.correct (misfitPerReach * reaches.Head) cancellation)
        |> Result.toOption
        |> Option.bind (BranchPoints.at BranchPoints.outwards >> around)
        |> Option.bind (Folds.locate _.IsSettled(tolerance) cancellation >> Result.toOption)
    else
        None
