/// Follows a branch by arc length in the plane of ln A and ln λ, so that it may turn back in either.
module internal Bernoulli.BranchPath

open System
open System.Threading
open Bernoulli.Core

/// The longest stride when only the way is wanted.
let longStride: float = 0.5

/// A stride is cut so that its first step strains the hole by at most this.
let private mostStrain: float = 0.8

/// The cosine of the largest turn in one stride. After a sharper one the point may lie on another branch.
let private leastAlignment: float = 0.9

/// A stride begins on so few nodes that one refinement leaves fewer than before. Spare modes fill with the noise of a long
/// step, which would ask for more nodes at every stride.
let private nodeShare: float = 0.5

let private mostHalvings: int = 8
let private mostStrides: int = 2_000

let private lineAhead (from: BranchPoint) (stride: float) : BranchLine =
    BranchLine(from.Heading.X1, from.Heading.X2, from.Heading.Dot from.Place + stride)

let private next (longest: float) (cancellation: CancellationToken) (from: BranchPoint) : Result<BranchPoint, Setback> =
    let isAhead stride (reached: BranchPoint) =
        reached.Heading.Dot from.Heading >= leastAlignment
        && leastAlignment * (reached.Place - from.Place).Norm <= stride + from.Error + reached.Error

    // A short stride needs a misfit that is small against it.
    let rec attempt stride halvings =
        match
            BranchPoints.cross
                (lineAhead from stride)
                (min BranchPoints.roughMisfit (stride / 30.0))
                nodeShare
                cancellation
                from
        with
        | Ok reached when isAhead stride reached -> Ok reached
        | _ when halvings < mostHalvings -> attempt (stride / 2.0) (halvings + 1)
        | Ok _ -> Error NoDecrease
        | Error setback -> Error setback

    from.State.Under(from.State.Frame.Across(lineAhead from longest))
    |> Result.bind (fun aimed -> attempt (longest * Math.Clamp(mostStrain / aimed.Strain, 0.02, 1.0)) 0)

/// A stride may overshoot a flux at the stated limit.
let private isPastLimit (point: BranchPoint) : bool =
    Array.min point.State.Curves[0].Response.Gradient * point.State.Frame.Diameter > 2.0 * ContainerLimits.size

/// The start and the points after it, each found when it is asked for. The last item says why there are no more.
let points (longest: float) (cancellation: CancellationToken) (start: BranchPoint) : seq<Result<BranchPoint, Setback>> =
    let rec from (point: BranchPoint) strides =
        seq {
            yield Ok point

            let ahead =
                if point.State.Curves[0].Curve.IsPinching then
                    Error(Infeasible "The hole has a neck that is too thin to follow.")
                elif isPastLimit point then
                    Error TooFine
                elif strides = mostStrides then
                    Error NoDecrease
                else
                    next longest cancellation point

            match ahead with
            | Ok reached -> yield! from reached (strides + 1)
            | Error setback -> yield Error setback
        }

    from start 0

/// The first point, from the start on, that passes a test.
let until
    (isReached: BranchPoint -> bool)
    (cancellation: CancellationToken)
    (start: BranchPoint)
    : Result<BranchPoint, Setback> =
    points longStride cancellation start |> Seq.find (Result.forall isReached)

/// The path in legs, each from one point where λ surely rises or falls to the next such point. The start must be one.
let legs
    (longest: float)
    (cancellation: CancellationToken)
    (start: BranchPoint)
    : seq<Result<BranchPoint list, Setback>> =
    let extend (passed, _) found =
        match found with
        | Ok(point: BranchPoint) when not point.IsLevel -> [ point ], Some(Ok(List.rev (point :: passed)))
        | Ok point -> point :: passed, None
        | Error setback -> [], Some(Error setback)

    points longest cancellation start |> Seq.tail |> Seq.scan extend ([ start ], None) |> Seq.choose snd

/// Whether λ has a least value on a leg.
let hasFold (leg: BranchPoint list) : bool =
    leg.Head.IsFalling && (List.last leg).IsRising
