/// Where a boundary value that varies has fine detail. At a kink of it the gradient of u is unbounded.
module internal Bernoulli.ValueSmoothness

open System
open Bernoulli.Core

/// The boundary counts as smooth over at most this share of its diameter.
let private mostShare: float = 0.05

/// A value that is smooth over less than this share of what the boundary allows cannot be told from one with a kink.
let private kinkShare: float = 1e-7

/// A survey goes on by this share of a smooth length, which is well within what has been tested.
let private stepShare: float = 0.3

/// The lengths over which the value and the boundary are smooth about a point of the boundary.
[<Struct; NoComparison>]
type Lengths =
    { OfValue: float
      OfBoundary: float }

    member this.IsAtKink: bool = this.OfValue < kinkShare * this.OfBoundary

let at (frame: RingFrame) (piece: int) (tau: float) : Lengths =
    let pieces, loop = frame.Pieces, frame.Pieces.Loops[piece]
    let foot, normal = pieces.PointAt(piece, tau), pieces.NormalAt(piece, tau)

    let toCorner =
        [ int tau % loop.Arcs.Length; (int tau + 1) % loop.Arcs.Length ]
        |> List.filter (Bending.isCorner loop)
        |> List.map (fun arc -> (pieces.PointAt(piece, float arc) - foot).Magnitude)
        |> List.fold min (mostShare * frame.Diameter)

    let free = pieces.FreeRadius(foot, normal, pieces.FreeRadius(foot, -normal, toCorner))
    { OfValue = frame.Values.Data.SmoothLength(pieces, piece, tau, free); OfBoundary = free }

/// Points round a piece that crowd as the value needs, and whether it has a kink between the corners.
let survey (frame: RingFrame) (piece: int) : Point[] * bool =
    let loop = frame.Pieces.Loops[piece]

    let step (tau: float) =
        let lengths, speed = at frame piece tau, (loop.VelocityAt tau).Norm

        let least =
            if lengths.OfValue < lengths.OfBoundary then
                kinkShare * lengths.OfBoundary / speed
            else
                Joint.Step

        (tau, lengths), Math.BitIncrement(tau + stepShare * max (lengths.OfValue / speed) least)

    // One kink settles it, and a value that is rough all over would take too many steps.
    let found =
        Joint.Step
        |> Array.unfold (fun tau ->
            if tau < float loop.Arcs.Length then
                let (_, lengths) as here, next = step tau
                Some(here, (if lengths.IsAtKink then infinity else next))
            else
                None)

    [| for tau, lengths in found do
           if lengths.OfValue < lengths.OfBoundary then
               loop.Place(loop.PointAt tau) |],
    found |> Array.exists (fun (_, lengths) -> lengths.IsAtKink)
