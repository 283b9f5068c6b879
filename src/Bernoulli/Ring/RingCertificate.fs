namespace Bernoulli

open System.Threading
open Bernoulli.Core

/// A check that needs only the curves: ∫_Γ Q h ds is the flux of h through the fixed boundary, weighted by the step
/// of u across the ring, for every harmonic h that is zero there.
[<AbstractClass; Sealed>]
type RingCertificate =
    /// Rounding allows no smaller error in a measurement of a ring.
    static member internal Finest: float = 1e-13

    /// The residual on a feasible shape, good to about the given error.
    static member internal Within
        (error: float, problem: RingProblem, shape: Region, cancellation: CancellationToken)
        : float =
        cancellation.ThrowIfCancellationRequested()
        let attempt = RingIdentity.Defects(RingFrame problem, shape.loops, error, cancellation)

        match attempt.Value with
        | null -> Require.refuse "shape" (string attempt.Fault)
        | defects -> Array.max defects

    /// The largest defect of the identity over Green functions of the outside of K, or of the container, with poles all
    /// round Γ. It is zero for a solution, and about Q·δ for a curve that is off by δ. A volume constraint has no flux
    /// to check: set the one that was found with WithFlux.
    static member Residual(problem: RingProblem, shape: Region) : float =
        (Require.notNull "problem" problem).condition.RequireFlux()
        RingFeasibility.Require("shape", problem, shape)
        RingCertificate.Within(RingCertificate.Finest, problem, shape, CancellationToken.None)
