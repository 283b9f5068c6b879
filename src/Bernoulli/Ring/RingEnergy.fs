/// The Dirichlet energy of a ring whose boundary value varies.
module internal Bernoulli.RingEnergy

open System
open System.Threading
open Bernoulli.Core

/// The energy is less accurate than the far field, so its panels are made for this share of the error that is wanted.
let private accuracyShare: float = 1e-2

/// Its rounding, as a share of itself.
let private rounding: float = 1e-12

/// To about a share of itself. Its error is the change from the accuracy before; infinite if it cannot be computed.
let ofShape (share: float) (problem: RingProblem) (shape: Region) (cancellation: CancellationToken) : Measured =
    cancellation.ThrowIfCancellationRequested()
    let frame = RingFrame problem

    let at (accuracy: Accuracy) =
        match RingPotential.Of(frame, shape.loops, accuracy, cancellation) with
        | null -> infinity
        | parts -> pown frame.Values.Scale 2 * (parts |> Array.sumBy _.Energy(cancellation))

    let finest = max 1 (Array.IndexOf(Accuracy.Levels, Accuracy.Within(accuracyShare * share)))
    let rough, fine = at Accuracy.Levels[finest - 1], at Accuracy.Levels[finest]

    if fine >= 0.0 && Double.IsFinite(fine - rough) then
        Measured(fine, abs (fine - rough) + rounding * fine)
    else
        Measured(infinity, infinity)
