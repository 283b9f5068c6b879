namespace Bernoulli

/// The kind of a solution of the interior problem.
type RingBranch =
    /// The hole grows all round as Q does. Such a solution is stable.
    | Elliptic = 1
    /// The hole shrinks, at least in part, as Q grows. Such a solution is unstable.
    | Hyperbolic = 2
    /// Where the two meet: within the error, Q does not change with the area of the hole.
    | Fold = 3
    /// The solution whose hole contains that of every other. It can only be asked for, and is measured as Elliptic.
    | Largest = 4
