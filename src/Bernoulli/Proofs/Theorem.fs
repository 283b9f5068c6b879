namespace Bernoulli

open System
open System.Globalization

/// A condition that a proof needs. Proof.FailedCondition names the one that failed. Later releases may add conditions.
type ProofCondition =
    /// The boundaries are simple, apart, and rightly nested.
    | Shape = 1
    /// No singularity of a barrier lies in the ring or near it.
    | NoSingularity = 2
    /// A barrier is near 1 on the fixed boundary.
    | FixedBoundary = 3
    /// A barrier vanishes close to its curves.
    | FreeBoundary = 4
    /// K is star-shaped about the given point.
    | StarShape = 5
    /// The gradients of the barriers lie on the right sides of Q, or of each other.
    | FluxOrder = 6
    /// The curves of two barriers are nested in the right order.
    | Nesting = 7
    /// The container is convex.
    | ConvexContainer = 8
    /// The holes of the barriers are convex.
    | ConvexHole = 9
    /// Two lengths of Γ bracket the one that belongs to K, on the wall.
    | Bracket = 10
    /// The solver found a stable solution.
    | Solution = 11
    /// A barrier needs no more poles than the limit.
    | Size = 12
    /// The enclosures are as narrow as the tolerance asks.
    | Tolerance = 13
    /// What a file states follows from its barriers.
    | Statement = 14
    /// The work was not cancelled.
    | Completion = 15

/// A condition that failed, and a sentence about it.
type internal Obstacle = { Condition: ProofCondition; Reason: string }

/// A number that a theorem bounds: as the checker derived it, and as the theorem states it.
[<NoComparison>]
type internal ProvedBound =
    {
        Name: string
        Derived: Enclosure
        Stated: Enclosure
        /// Its width counts relative to its value, or to this if that is larger.
        LeastScale: float
    }

    member this.RelativeWidth: float =
        (this.Stated.Upper - this.Stated.Lower) / max this.LeastScale (abs this.Derived.Upper)

/// What the checker has established. Dollar signs mark the formulas of its texts.
[<NoComparison>]
type internal Theorem =
    {
        Statement: string
        Assumes: string list
        Bounds: ProvedBound list
        /// A bound of the distance from Γ to the first barrier's curves, which has no lower end.
        Distance: ProvedBound option
    }

    /// That of its widest enclosure with two ends; 0 if there is none.
    member this.RelativeWidth: float =
        this.Bounds |> List.filter _.Stated.IsBounded |> List.map _.RelativeWidth |> List.fold max 0.0

module internal ProvedBounds =
    /// A stated end lies further out by this share of the width, give or take the second, which rounds it to a short
    /// decimal. So a checker that rounds a little differently still confirms it.
    let private slack: float = 0.04
    let private roundingShare: float = 0.02

    /// A short decimal above a value. It is at least one double above, and so is every text that reads as it.
    let private above (width: float) (value: float) : float =
        let aim = value + slack * width
        let digits = Math.Clamp(ceil (log10 (abs aim / (2.0 * roundingShare * width))), 1.0, 16.0)
        let culture = CultureInfo.InvariantCulture

        let rounded =
            if Double.IsFinite(aim + digits) then
                Double.Parse(aim.ToString($"E{int digits}", culture), culture)
            else
                aim

        if rounded > value then rounded else Math.BitIncrement value

    /// The width says how finely to round, where an end is infinite.
    let rounded (name: string) (width: float) (derived: Enclosure) : ProvedBound =
        { Name = name
          Derived = derived
          Stated = Enclosure.Between(0.0 - above width -derived.Lower, above width derived.Upper)
          LeastScale = 0.0 }

    let ofBall (name: string) (ball: Checker.Ball) : ProvedBound =
        rounded name (ball.Upper - ball.Lower) (Enclosure.Of ball)

    let ofCoordinate (name: string) (length: Checker.Ball) (ball: Checker.Ball) : ProvedBound =
        { ofBall name ball with LeastScale = length.Lower }

module internal Obstacles =
    let cancelled: Obstacle = { Condition = ProofCondition.Completion; Reason = "The proof was cancelled." }

    /// Runs the finder or the checker, which end by an exception.
    let catching (check: unit -> 'T) : Result<'T, Obstacle> =
        try
            Ok(check ())
        with
        | :? OperationCanceledException -> Error cancelled
        | :? Checker.UnprovedException as failure ->
            Error
                { Condition = Enum.Parse<ProofCondition>(failure.Hypothesis.ToString())
                  Reason = $"The checker could not establish a condition: {failure.Message}." }

    let ofResult (result: Result<'T, Obstacle>) : Obstacle option =
        match result with
        | Ok _ -> None
        | Error obstacle -> Some obstacle

    let ofWidth (width: float) : Obstacle =
        let reached = width.ToString("0.0e0", CultureInfo.InvariantCulture)

        { Condition = ProofCondition.Tolerance
          Reason = $"The narrowest proved enclosures have a relative width of {reached}; give a larger tolerance." }
