namespace Bernoulli

/// Why a solve ended. Later releases may add reasons; treat all but Converged as "not an answer".
type Status =
    /// Newton: the tolerance was met. Gradient and L-BFGS: the descent has come to rest, and ErrorEstimate says where.
    | Converged = 1
    /// The iteration limit was reached first.
    | IterationLimit = 2
    /// Newton: no step lowers the objective any further. A descent of your own: it found no step, though there is one.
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

/// Where the last iterate of a solve came from. Later releases may add routes.
type Route =
    /// The solver's own start.
    | OwnStart = 1
    /// The user's start, or the shape of an earlier outcome of another problem.
    | GivenStart = 2
    /// Continuation from an easier problem.
    | Continuation = 3
    /// The search for the Bernoulli constant.
    | ConstantSearch = 4

/// What an outcome has to say besides its status. Later releases may add remarks.
type Remark =
    /// The first start led nowhere, so the result owes nothing to it.
    | StartGivenUp = 1
    /// The shape of the earlier outcome does not fit the new problem, so the solve started afresh.
    | StoredShapeUnfit = 2
    /// The last iterate is a stage of a search, and approximates no solution. Resuming begins the search anew.
    | SearchIterate = 3
    /// The estimate meets the tolerance, but no finer discretisation confirms it.
    | Unconfirmed = 4
    /// The branch may turn back before it reaches the flux. The estimate holds only if there is a solution nearby.
    | FoldNotExcluded = 5
    /// The position of a hole is too ill-conditioned to be known.
    | HoleNotPlaced = 6
    /// The method stopped far from any solution.
    | MayHaveNoSolution = 7
    /// The flux at a fold meets the tolerance, but the shape there does not.
    | ShapeMissesTolerance = 8
    /// The Bernoulli constant lies where a neck of the hole closes, and not at a fold.
    | ClosedNeck = 9
    /// This fold is not known to be the one at the Bernoulli constant.
    | OtherFold = 10
    /// Just before this solution the branch ended on another, which is followed from here.
    | BranchSwitch = 11
    /// The flux cannot be told from one at which a branch ends. The last iterate is the ring at that end.
    | FluxUndecided = 12
    /// The descent presses against tangency: J would fall further if Γ left the wall at an angle.
    | TangencyActive = 13
    /// The descent presses against convexity: Γ has corners and straight sides, as nearly as its degree allows.
    | ConvexityActive = 14
    /// The descent presses against x₁ ≥ 0: J would fall further if Γ could pass behind the wall near its tips.
    | WallActive = 15
