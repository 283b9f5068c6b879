namespace Bernoulli

/// Why a solve ended. Later releases may add reasons; treat all but Converged as "not an answer".
type Status =
    /// Newton: the tolerance was met. Gradient and L-BFGS: the descent has come to rest, and ErrorEstimate says where.
    | Converged = 1
    /// The iteration limit was reached first.
    | IterationLimit = 2
    /// Newton: no step lowers the objective any further.
    | Stalled = 3
    /// Every step that was tried gives an infeasible shape or an inverted cell.
    | InvalidMesh = 4
    /// The caller cancelled the solve.
    | Cancelled = 5
    /// The finest mesh that the solver allows does not reach the tolerance, as with a rough flux.
    | ResolutionLimit = 6
    /// The method would have stopped, but the curve fails the certificate or is far from the free boundary.
    | CertificateFailed = 7
    /// The flux is too small for any solution in the container.
    | NoSolution = 8
