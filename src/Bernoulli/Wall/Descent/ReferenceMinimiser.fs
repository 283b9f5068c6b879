namespace Bernoulli

open System.Threading
open System.Threading.Tasks

/// The minimiser of J_ε with the Robin wall among convex domains, with its error. It depends on the problem, ε and q
/// alone. It is a polygon, which Bézier curves approach slowly, and polygons with other corners are local minima.
[<Sealed>]
type internal ReferenceMinimiser
    private
    (flux: float, rough: ConvexMinimiser.Minimum, rivals: ConvexMinimiser.Minimum list, best: ConvexMinimiser.Minimum) =
    static let lowerDegree, higherDegree = 80, 160

    /// Orders and resolutions. The searches use one mesh, and end on the next. A corner may be too sharp for the first.
    static let meshes: (int * int) list = [ 5, 16; 6, 24; 7, 32 ]

    /// The differences between degrees fall by about 0.6 with each doubling. The last difference and all later ones
    /// then sum to this multiple of it.
    static let remainingShare: float = 2.5

    let least: ConvexMinimiser.Minimum = List.minBy _.Objective rivals
    let gap: float = abs (rough.Objective - least.Objective)

    /// None if a search does not come to rest. The higher degree is searched from the lower one and from the start.
    static member Find(problem: Problem, given: Settings, cancellation: CancellationToken) : ReferenceMinimiser option =
        let penalty =
            Settings.Default.WithWall(Wall.Robin).WithEpsilon(given.epsilon).WithPenaltyExponent given.penaltyExponent

        let search (degree: int) (order: int, resolution: int) earlier =
            let settings = penalty.WithDegree(degree).WithOrder(order).WithResolution resolution

            Require.attempt (fun () -> ShapeFunctional(problem, settings))
            |> Result.toOption
            |> Option.bind (fun functional -> ConvexMinimiser.find functional earlier cancellation)

        let attempt (mesh, finer) =
            let found, degrees = Array.create 2 None, [| lowerDegree; higherDegree |]

            Parallel.For(
                0,
                2,
                ParallelOptions(CancellationToken = cancellation),
                fun k -> found[k] <- search degrees[k] mesh None
            )
            |> ignore<ParallelLoopResult>

            match found with
            | [| Some rough; Some direct |] ->
                search higherDegree mesh (Some { rough with Model = direct.Model })
                |> Option.bind (fun refined ->
                    search higherDegree finer (Some(List.minBy _.Objective [ refined; direct ]))
                    |> Option.map (fun best ->
                        ReferenceMinimiser(problem.Flux.constant, rough, [ refined; direct ], best)))
            | _ -> None

        List.pairwise meshes |> List.tryPick attempt

    member _.Shape: Shape = best.Shape

    /// The least J_ε.
    member _.Objective: Measured =
        Measured(best.Objective, remainingShare * (gap + abs (least.Objective - best.Objective)))

    /// Its error by some measure of the difference between two curves. A rival counts if a higher degree could make it
    /// win. There may be unseen ones: states whose J_ε differs by δJ lie about √δJ apart in L², and their curves up to
    /// the reach times √δJ/(Q·apex).
    member _.ErrorBy(apart: Shape -> Shape -> float, reach: float) : float =
        [ reach * sqrt gap / (flux * best.Shape.Apex)
          remainingShare * apart rough.Shape best.Shape
          remainingShare * apart least.Shape best.Shape
          for rival in rivals do
              if rival.Objective - least.Objective <= remainingShare * gap then
                  apart rival.Shape best.Shape + apart rough.Shape best.Shape ]
        |> List.max
