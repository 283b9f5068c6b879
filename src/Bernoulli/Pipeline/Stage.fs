namespace Bernoulli

open System.Threading

/// Why a method stops.
type internal Ending = { Status: Status; Message: string }

/// What a method is to the driver: an iterate, and either its ending or the step to the next stage.
[<NoEquality; NoComparison>]
type internal Stage = { Iterate: Iterate; Next: Continuation }

and [<NoEquality; NoComparison>] internal Continuation =
    | Stop of Ending
    | Step of (CancellationToken -> Result<Stage, Ending>)

/// A checked solve, with its start measured and no step taken.
[<NoEquality; NoComparison>]
type internal Run =
    {
        Problem: Problem
        Settings: Settings
        /// The iterates of an earlier run that lead up to the start.
        History: Iterate[]
        Start: Stage
    }
