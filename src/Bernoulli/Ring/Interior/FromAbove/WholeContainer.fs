/// The largest solution and the least flux of a whole container.
/// Its pieces are separate problems, each in its own frame.
module internal Bernoulli.WholeContainer

open System
open System.Threading
open Bernoulli.Core

/// Where nothing is found below a ceiling on λ, the next is this many times as high.
let private ceilingGrowth: float = 1.3

let private mostCeilings: int = 20

/// The first ceiling lies at most this much above e/QR, which is λ at the threshold of a disc.
let private headroom: float = 1.02

[<NoEquality; NoComparison>]
type Piece =
    {
        Frame: RingFrame
        /// Its strongest harmonic centre, unless it is far weaker than those of other pieces.
        Centre: HarmonicCentre option
    }

/// The pieces, those with the strongest centres first.
let pieces (frame: RingFrame) (centres: HarmonicCentre list list) : Piece list =
    let pieceOf index (region: Region) =
        let own = RingFrame(frame.Problem.WithRegion region)
        let shift = frame.Pieces.Origin - own.Pieces.Origin

        { Frame = own
          Centre =
            centres
            |> List.map List.head
            |> List.tryFind (fun centre -> Seeds.pieceOf frame centre = index)
            |> Option.map (fun centre -> HarmonicCentre(centre.Place + shift, centre.Radius, centre.Strength)) }

    frame.Problem.region.Pieces
    |> List.ofSeq
    |> List.mapi pieceOf
    |> List.sortByDescending (fun piece -> piece.Centre |> Option.fold (fun _ centre -> centre.Strength) 0.0)

/// Holes as an iterate, if they are feasible. Where the flux is given, they are measured against it.
let private show (isFluxGiven: bool) (piece: Piece) (state: RingState) : RingIterate option =
    let isFeasible =
        state.IsSimple
        && state.Curves |> Array.forall (fun hole -> isNull (piece.Frame.FluxFault hole.Curve.Curve.Nodes))

    (if isFluxGiven then state.Under piece.Frame else Ok state)
    |> Result.toOption
    |> Option.filter (fun _ -> isFeasible)
    |> Option.map (fun shown -> shown.ToIterate 1.0)

/// A convex piece with a constant flux has one branch, which is quicker to follow from a small hole.
let private alongOneBranch
    (search: CancellationToken -> BranchPoint -> Result<BranchResult, Setback>)
    (piece: Piece)
    : Work<RingIterate, Result<BranchResult, Setback>> option =
    piece.Centre
    |> Option.filter (fun _ -> Seeds.isSimple piece.Frame.Problem)
    |> Option.map (fun centre ->
        Work.step (fun cancellation ->
            Seeds.start piece.Frame centre cancellation |> Result.bind (search cancellation)))

/// A ceiling on ln λ that is not far above the lowest threshold: the least factor that small holes need, up to their
/// first fold. A low ceiling is quicker, since the holes then pass through corridors without coming to rest.
let private firstCeiling (frame: RingFrame) (centre: HarmonicCentre) (cancellation: CancellationToken) : float =
    Seeds.start frame centre cancellation
    |> Result.map (BranchPath.points BranchPath.Searching cancellation)
    |> Result.defaultValue Seq.empty
    |> Seq.choose Result.toOption
    |> Seq.takeWhile _.IsFalling
    |> Seq.fold
        (fun least point -> min least (point.LogFactor + point.Error))
        (log (headroom * Math.E / centre.Strength))

/// The thresholds of a piece below a ceiling. Without one, the ceiling is raised until there is a threshold.
let private thresholds
    (isFluxGiven: bool)
    (tolerance: float)
    (ceiling: float option)
    (piece: Piece)
    : Work<RingIterate, Result<Candidate list, Setback>> =
    let rec below level remaining =
        HoleSweep.run piece.Frame (HoleSweep.Least tolerance) level (show isFluxGiven piece)
        |> Work.bind (function
            | HoleSweep.Vanished [] when ceiling.IsNone && remaining > 0 ->
                below (level + log ceilingGrowth) (remaining - 1)
            | HoleSweep.Vanished found when ceiling.IsSome || not found.IsEmpty -> Done(Ok found)
            | HoleSweep.Lost setback -> Done(Error setback)
            | _ -> Done(Error NoDecrease))

    let ofResult =
        function
        | Lowest fold -> [ Candidate.ofThreshold (Threshold.OfFold fold) ]
        | _ -> []

    match alongOneBranch (BranchSearch.firstFold tolerance) piece, ceiling with
    | Some work, _ -> Work.map (Result.map ofResult) work
    | None, Some level -> below level 0
    | None, None ->
        Work.step (firstCeiling piece.Frame piece.Centre.Value)
        |> Work.bind (fun level -> below level mostCeilings)

/// The lowest threshold of all the pieces.
let least (isFluxGiven: bool) (tolerance: float) (all: Piece list) : Work<RingIterate, Result<Threshold, Setback>> =
    let add (earlier: Work<RingIterate, Result<Candidate list, Setback>>) piece =
        earlier
        |> Work.bind (function
            | Error setback -> Done(Error setback)
            | Ok found ->
                let ceiling = found |> List.map _.LogFactor |> List.sort |> List.tryHead
                thresholds isFluxGiven tolerance ceiling piece |> Work.map (Result.map ((@) found)))

    List.fold add (Done(Ok [])) all
    |> Work.bind (fun found -> Work.step (fun cancellation -> Result.map (Candidate.lowest cancellation) found))

/// What the sweep of each piece gives for the problem's own flux.
let largest (tolerance: float) (all: Piece list) : Work<RingIterate, HoleSweep.Verdict list> =
    let ofResult =
        function
        | Ok(Near point | Short point) -> HoleSweep.Reached point
        | Ok(Lowest fold) when fold.IsAbove -> HoleSweep.Vanished []
        | Ok(Lowest fold) -> HoleSweep.Undecided(Candidate.ofThreshold (Threshold.OfFold fold))
        | Error setback -> HoleSweep.Lost setback

    let unlessNarrowPeak piece verdict =
        Work.step (fun cancellation ->
            let holes =
                [| for point in Option.toList (HoleSweep.holesOf verdict) do
                       yield! point.State.Curves |> Array.map _.Curve |]

            NarrowPeaks.Find(piece.Frame, holes, cancellation)
            |> Option.ofNullable
            |> Option.fold (fun _ -> HoleSweep.NarrowPeak) verdict)

    let inPiece piece =
        match alongOneBranch (BranchSearch.withFlux BranchSearch.FirstFold RingBranch.Elliptic tolerance) piece with
        | Some work -> Work.map ofResult work
        | None ->
            HoleSweep.run piece.Frame HoleSweep.Solution 0.0 (show true piece)
            |> Work.bind (unlessNarrowPeak piece)

    Work.collect inPiece all
