namespace Bernoulli

open System
open System.Collections.Generic
open System.Runtime.InteropServices
open System.Threading

/// Solving ring problems, for C#. Bad input throws InvalidInputException; every other ending is a Status on the
/// outcome. Solves share no state, so any number may run at once.
[<AbstractClass; Sealed>]
type RingSolver =
    /// Finds the largest solution around a region, or the elliptic one in a container, to a tolerance of 1e-8.
    static member Solve(problem: RingProblem) : RingOutcome =
        RingSolver.Solve(problem, RingSettings.Default)

    /// Solves, reporting each iterate as it is found. Cancelling ends the solve with the best iterate so far.
    static member Solve
        (
            problem: RingProblem,
            settings: RingSettings,
            [<Optional; DefaultParameterValue(null: IProgress<RingIterate> | null)>] progress:
                IProgress<RingIterate> | null,
            [<Optional>] cancellationToken: CancellationToken
        ) : RingOutcome =
        RingKind().Fresh(problem, settings, cancellationToken)
        |> Driver.report (progress, cancellationToken)

    /// Goes on from an earlier outcome, with the default iteration limit.
    static member Resume(earlier: RingOutcome) : RingOutcome =
        let problem = (Require.notNull "earlier outcome" earlier).problem
        RingSolver.Resume(earlier, problem, earlier.settings.WithDefaultMaxIterations())

    /// Goes on from the shape of an earlier outcome. If only the tolerance or the iteration limit has changed, the
    /// history is kept, and the limit counts new steps. Otherwise that shape is the start, and leads to the solution
    /// near it; but another Branch, the Largest one, or a flux after the fold, begins afresh.
    static member Resume
        (
            earlier: RingOutcome,
            problem: RingProblem,
            settings: RingSettings,
            [<Optional; DefaultParameterValue(null: IProgress<RingIterate> | null)>] progress:
                IProgress<RingIterate> | null,
            [<Optional>] cancellationToken: CancellationToken
        ) : RingOutcome =
        RingKind().Resumed(earlier, problem, settings, cancellationToken)
        |> Driver.report (progress, cancellationToken)

    /// The iterates, start first, each computed when it is asked for. The input is checked at once.
    static member Iterates
        (problem: RingProblem, settings: RingSettings, [<Optional>] cancellationToken: CancellationToken)
        : IEnumerable<RingIterate> =
        RingKind().Fresh(problem, settings, cancellationToken) |> Driver.iterates cancellationToken

    /// The Bernoulli constant of a container and the solution at the fold, to a tolerance of 1e-8.
    static member Constant(container: Region) : RingOutcome =
        RingSolver.Constant(container, RingSettings.Default)

    /// Finds the Bernoulli constant, the least flux that has a solution anywhere in the container. The outcome holds it
    /// with its error, and is the solution there, posed by its area. The tolerance is relative to the constant.
    static member Constant
        (container: Region, settings: RingSettings, [<Optional>] cancellationToken: CancellationToken)
        : RingOutcome =
        RingSolver.Constant(container, settings, null, cancellationToken)

    /// The same, reporting each iterate as it is found.
    static member Constant
        (
            container: Region,
            settings: RingSettings,
            progress: IProgress<RingIterate> | null,
            cancellationToken: CancellationToken
        ) : RingOutcome =
        RingSolver.ConstantOf(RingProblem.Interior container, settings, progress, cancellationToken)

    /// The same for the container and the boundary value of an interior problem, whose flux or volume is not used.
    static member ConstantOf
        (
            problem: RingProblem,
            settings: RingSettings,
            [<Optional; DefaultParameterValue(null: IProgress<RingIterate> | null)>] progress:
                IProgress<RingIterate> | null,
            [<Optional>] cancellationToken: CancellationToken
        ) : RingOutcome =
        ConstantKind().Fresh((Require.notNull "problem" problem).ForSearch, settings, cancellationToken)
        |> Driver.report (progress, cancellationToken)

    /// The branch of a container with the default settings, up to about three times its Bernoulli constant.
    static member Branch(container: Region) : IEnumerable<RingOutcome> =
        RingSolver.Branch(container, RingSettings.Default)

    /// The solutions for a constant flux along the branch that begins at the point of largest conformal radius: from a
    /// small hole, through each fold, to a thin ring. Each is computed when it is asked for, and is posed by its area.
    /// Only a fold at the Bernoulli constant holds that constant; in a container that is not convex there may be none.
    /// Both ends lie just above the largest flux, by default about three times the Bernoulli constant. If the branch is
    /// lost, the last outcome has not converged and says so. Cancelling ends the sequence.
    /// The input is checked at once.
    static member Branch
        (
            container: Region,
            settings: RingSettings,
            [<Optional>] largestFlux: Nullable<float>,
            [<Optional>] cancellationToken: CancellationToken
        ) : IEnumerable<RingOutcome> =
        RingSolver.BranchOf(RingProblem.Interior container, settings, largestFlux, cancellationToken)

    /// The same for the container and the boundary value of an interior problem, whose flux or volume is not used.
    static member BranchOf
        (
            problem: RingProblem,
            settings: RingSettings,
            [<Optional>] largestFlux: Nullable<float>,
            [<Optional>] cancellationToken: CancellationToken
        ) : IEnumerable<RingOutcome> =
        try
            WholeBranch.outcomes problem settings (Option.ofNullable largestFlux) cancellationToken
        with :? OperationCanceledException when cancellationToken.IsCancellationRequested ->
            Seq.empty

/// Solving ring problems, for F#. Bad input is an Error; every other ending is a Status on the outcome.
[<RequireQualifiedAccess>]
module RingSolver =
    /// The iterates, start first, each computed when it is asked for. The sequence ends where solve would.
    let iterates (settings: RingSettings) (problem: RingProblem) : Result<seq<RingIterate>, InputError> =
        Require.attempt (fun () -> RingSolver.Iterates(problem, settings))

    /// Solves, showing each iterate to an observer. Cancelling ends the solve with the best iterate so far.
    let solveWith
        (observe: RingIterate -> unit)
        (cancellation: CancellationToken)
        (settings: RingSettings)
        (problem: RingProblem)
        : Result<RingOutcome, InputError> =
        RingKind().TrySolve(problem, settings, observe, cancellation)

    /// Solves the problem.
    let solve (settings: RingSettings) (problem: RingProblem) : Result<RingOutcome, InputError> =
        solveWith ignore<RingIterate> CancellationToken.None settings problem

    /// Goes on from an earlier outcome of the same problem, under these settings.
    let resume (settings: RingSettings) (earlier: RingOutcome) : Result<RingOutcome, InputError> =
        Require.attempt (fun () -> RingSolver.Resume(earlier, earlier.problem, settings))

    /// Finds the Bernoulli constant, showing each iterate to an observer. Cancelling ends the search with no constant.
    let constantWith
        (observe: RingIterate -> unit)
        (cancellation: CancellationToken)
        (settings: RingSettings)
        (container: Region)
        : Result<RingOutcome, InputError> =
        RingProblem.interior container
        |> Result.bind (fun problem -> ConstantKind().TrySolve(problem, settings, observe, cancellation))

    /// The Bernoulli constant of a container, with the solution there. The tolerance is relative to the constant.
    let constant (settings: RingSettings) (container: Region) : Result<RingOutcome, InputError> =
        constantWith ignore<RingIterate> CancellationToken.None settings container

    /// The same for the container and the boundary value of an interior problem.
    let constantOf (settings: RingSettings) (problem: RingProblem) : Result<RingOutcome, InputError> =
        Require.attempt (fun () -> RingSolver.ConstantOf(problem, settings))

    /// The solutions from a small hole, through the fold, to a thin ring, each computed when it is asked for. Both ends
    /// lie just above the largest flux, by default about three times the Bernoulli constant.
    let branch
        (settings: RingSettings)
        (largestFlux: float option)
        (container: Region)
        : Result<seq<RingOutcome>, InputError> =
        Require.attempt (fun () -> RingSolver.Branch(container, settings, Option.toNullable largestFlux))

    /// The same for the container and the boundary value of an interior problem.
    let branchOf
        (settings: RingSettings)
        (largestFlux: float option)
        (problem: RingProblem)
        : Result<seq<RingOutcome>, InputError> =
        Require.attempt (fun () -> RingSolver.BranchOf(problem, settings, Option.toNullable largestFlux))
