namespace Bernoulli

open System
open System.Numerics
open System.Threading
open Bernoulli.Core

/// Where branches begin: small holes at the harmonic centres of a container. See M. Flucher and M. Rumpf, "Bernoulli's
/// free-boundary problem, qualitative theory and numerical approximation", J. Reine Angew. Math. 486 (1997).
module internal Seeds =
    /// The branches that are followed in one piece, unless it is sure to have only one.
    let private mostCentres: int = 4

    /// A centre that is weaker than this share of the strongest is not followed.
    /// Λ·R is e in a disc and 2.55 in a strip.
    let private leastStrength: float = 0.7

    /// In a disc the fold has the radius 0.37·R, so a circle of this share of R lies before it.
    let private startShare: float = 0.25

    /// The limit on Q is checked at so many points of that circle.
    let private limitProbes: int = 6

    /// A hidden fold is sought on so many circles, which shrink by this ratio to a thousandth, at so many points each.
    let private circles: int = 32
    let private circleRatio: float = 0.8
    let private circleProbes: int = 12

    let private mostHalvings: int = 5

    /// Whether theory says that the least flux on the one branch is the least of all.
    let isSimple (problem: RingProblem) : bool =
        problem.Flux.IsConstant && problem.boundaryValue.IsConstant && problem.region.IsConvex

    let private centresOf
        (frame: RingFrame)
        (most: int)
        (cancellation: CancellationToken)
        (piece: int)
        : HarmonicCentre list =
        match HarmonicCentres.Of(frame, piece, most, cancellation) with
        | null -> Require.refuse "region" "The container has more fine detail than the solver can resolve; simplify it."
        | centres ->
            centres
            |> Seq.takeWhile (fun centre -> centre.Strength >= leastStrength * centres[0].Strength)
            |> Seq.toList

    /// The index of the piece that holds a centre.
    let pieceOf (frame: RingFrame) (centre: HarmonicCentre) : int =
        let struct (piece, _, _) = frame.Pieces.Nearest centre.Place
        piece

    let radius (frame: RingFrame) (centre: HarmonicCentre) : float =
        min (startShare * centre.Radius) (0.5 * frame.Pieces.SignedDistance centre.Place)

    /// The centres of each piece that counts, the strongest first. A problem past the limits is refused here.
    let centres (frame: RingFrame) (cancellation: CancellationToken) : HarmonicCentre list list =
        let problem = frame.Problem

        let requireFlux flux =
            if not frame.IsFluxFree then
                ContainerLimits.requireFlux flux frame.Diameter frame.Values.Scale

        Array.iter ContainerLimits.requireStout problem.region.loops

        problem.condition.Volume
        |> ValueOption.iter (ContainerLimits.requireVolume problem.region frame.Diameter)

        if problem.Flux.IsConstant then
            requireFlux problem.Flux.constant

        let found =
            List.init
                problem.region.loops.Length
                (centresOf frame (if isSimple problem then 1 else mostCentres) cancellation)
            |> List.filter (List.isEmpty >> not)
            |> List.sortByDescending (fun piece -> piece.Head.Strength)

        if found.IsEmpty then
            Require.refuse "flux" "The flux is nowhere positive and finite well inside the container; give one that is."

        let strongest = found.Head.Head

        let around k =
            strongest.Place + Complex.FromPolarCoordinates(radius frame strongest, float k)

        requireFlux (
            List.init limitProbes (around >> frame.FluxAt)
            |> List.filter Flux.IsUsable
            |> List.fold min (frame.FluxAt strongest.Place)
            |> (*) frame.Values.Scale
        )

        // A weak piece has neither the least constant nor, unless its strength is near e, a hole.
        let needed =
            if problem.condition.IsGivenVolume then 0.0
            elif frame.IsFluxFree then strongest.Strength
            else min strongest.Strength Math.E

        found |> List.filter (fun piece -> piece.Head.Strength >= leastStrength * needed)

    /// The frame in which the flux of a container is free, and the centres of its pieces.
    let withFreeFlux
        (problem: RingProblem)
        (settings: RingSettings)
        (cancellation: CancellationToken)
        : RingFrame * HarmonicCentre list list =
        if (Require.notNull "settings" settings).start.IsSome then
            Require.refuse "start" "A branch is followed from the solver's own start; leave the start out."

        let frame = RingFrame((Require.notNull "problem" problem).ForSearch).Across(BranchLine(0.0, 1.0, 0.0))
        frame, centres frame cancellation

    /// A circle about a centre, which keeps its area.
    let circle
        (frame: RingFrame)
        (centre: HarmonicCentre)
        (radius: float)
        (cancellation: CancellationToken)
        : Result<RingState, Setback> =
        RingState.Measure(
            frame.Across(BranchLine.OfArea(log (Math.PI * radius * radius))),
            [| [| Complex(radius, 0.0); centre.Place; Complex.Zero |] |],
            { Nodes = [| 0 |]; Accuracy = Accuracy.Levels[0] },
            StepKind.Newton,
            None,
            cancellation
        )

    /// The first result for ever smaller circles.
    let tryCircles (first: float) (attempt: float -> Result<'T, Setback>) : Result<'T, Setback> =
        let rec from size halvings =
            match attempt size with
            | Error _ when halvings < mostHalvings -> from (size / 2.0) (halvings + 1)
            | result -> result

        from first 0

    /// A small hole needs λ = 1/(Q·r·ln(R/r)), so a peak of Q within the usual circle can hide a fold. Gives a radius
    /// before the first such fold, if there is one.
    let private beforeHiddenFold (frame: RingFrame) (centre: HarmonicCentre) : float option =
        let strength (size: float) =
            let flux =
                List.init circleProbes (fun k ->
                    frame.FluxAt(
                        centre.Place + Complex.FromPolarCoordinates(size, Math.Tau * float k / float circleProbes)
                    ))

            List.average flux * size * log (centre.Radius / size)

        List.init circles (fun k -> radius frame centre * circleRatio ** float (circles - 1 - k))
        |> List.map (fun size -> size, strength size)
        |> List.pairwise
        |> List.tryFind (fun ((_, before), (_, after)) -> before > max 0.0 after)
        |> Option.map (fun ((peak, _), _) -> peak / 2.0)

    /// A small hole on the branch, heading for larger ones. There λ falls, unless a flux that varies is ample already.
    let start
        (frame: RingFrame)
        (centre: HarmonicCentre)
        (cancellation: CancellationToken)
        : Result<BranchPoint, Setback> =
        let isVarying = not frame.Problem.Flux.IsConstant

        let attempt size =
            circle frame centre size cancellation
            |> Result.bind (BranchPoints.correct BranchPoints.roughMisfit cancellation)
            |> Result.map (BranchPoints.at BranchPoints.outwards)
            |> Result.bind (fun point ->
                if point.IsFalling || (point.IsRising && point.IsBelow && isVarying) then
                    Ok point
                else
                    Error NoDecrease)

        match tryCircles (radius frame centre) attempt with
        | Ok point when point.IsBelow || not isVarying -> Ok point
        | usual -> beforeHiddenFold frame centre |> Option.fold (fun _ size -> tryCircles size attempt) usual
