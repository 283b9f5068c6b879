/// What Newton's method says when it stops.
module internal Bernoulli.NewtonEnding

open System

/// A shape that is off by more than this share of its size is no evidence of a solution.
let roughest: float = 0.01

let converged: Ending =
    { Status = Status.Converged; Message = "The error estimate meets the tolerance." }

let private ledNowhere: string = "The start led nowhere"

/// The answer then owes nothing to the start, which matters to a user who chose one.
let withRestart (route: string) (ending: Ending) : Ending =
    { ending with Message = $"{ending.Message} {ledNowhere}, so the solution was {route}." }

let convergedAfterRestart (route: string) : Ending = withRestart route converged

let gaveUpStart (message: string) : bool =
    message.Contains(ledNowhere, StringComparison.Ordinal)

/// Rounded up to one digit, so that it can be typed as the next tolerance.
let private roundedUp (value: float) : string =
    let unit = 10.0 ** floor (log10 value)
    Require.brief (ceil (value / unit) * unit)

let mayHaveNone: string = ", so the problem may have no solution"

/// The status of a setback, and its reason in words.
let cause (setback: Setback) : Status * string =
    match setback with
    | Infeasible fault -> Status.InvalidMesh, $"Every further step fails. {fault}"
    | TooFine -> Status.ResolutionLimit, "The finest mesh that the solver allows is not enough."
    | NoDecrease -> Status.Stalled, "No further step lowers the residual."

/// The stop short of the tolerance, with the relative error of the best shape, which is called a curve or a surface.
let short (shape: string) (setback: Setback) (tolerance: float) (reached: float) : Ending =
    let status, reason = cause setback

    let result =
        if reached <= tolerance then
            $"The {shape} seems to meet the tolerance, but no finer mesh confirms it; ask for a looser one."
        elif reached <= roughest then
            $"The solve reached an accuracy of about {roundedUp reached} and not {Require.show tolerance}; \
              use the result as it is, or ask for a looser tolerance."
        else
            $"The best {shape} is off by about {roundedUp reached} of its size{mayHaveNone}."

    { Status = status; Message = String.Join(' ', result, reason) }
