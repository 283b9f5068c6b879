namespace Bernoulli.Verification

open System
open Bernoulli

/// Which run of a check on one case this is.
type internal Pass =
    | AsGiven
    | Tighter

module internal Pass =
    /// The settings of a tighter run, in the order to try them. A tolerance that is already loose belongs to a solve
    /// that is expensive, such as that of a patch, and is tightened only tenfold.
    let tighter<'Settings when 'Settings :> ISettings> (settings: 'Settings) : 'Settings list =
        let looseTolerance = 1e-5

        [ for factor in (if settings.Tolerance > looseTolerance then [ 0.1 ] else [ 0.01; 0.1 ]) ->
              max Limits.tolerance.Least (factor * settings.Tolerance) ]
        |> List.distinct
        |> List.map (fun tolerance -> settings.WithStopping(tolerance, settings.GivenLimit) :?> 'Settings)

/// What the solves of one run of a check have given. A check may solve on several threads.
[<Sealed>]
type internal SolveLog() =
    let gate: obj = obj ()
    let mutable commands: string option list = []
    let mutable answers: ISolved list = []
    let mutable attempts: ISolved list = []
    let mutable proofWidths: float list = []
    let mutable work: int = 0

    let largest (measure: ISolved -> float) (outcomes: ISolved list) : float =
        outcomes |> List.filter _.IsConverged |> List.map measure |> List.fold max 0.0

    member _.AddWork(units: int) : unit =
        lock gate (fun () -> work <- work + units)

    member _.AddAttempt(command: string option, outcome: ISolved) : unit =
        lock gate (fun () ->
            commands <- command :: commands
            attempts <- outcome :: attempts)

    member _.AddAnswer(command: string option, outcome: ISolved) : unit =
        lock gate (fun () ->
            commands <- command :: commands
            answers <- outcome :: answers)

    /// A proof leaves no error in a plain number but the width of its enclosures.
    member _.AddProof(command: string option, width: float) : unit =
        lock gate (fun () ->
            commands <- command :: commands
            proofWidths <- width :: proofWidths)

    member _.Work: int = work

    /// Whether a tighter run would change a solve or a proof.
    member _.HasAnswers: bool = not (answers.IsEmpty && proofWidths.IsEmpty)

    /// One line for a shell that repeats all the solves, if there is one.
    member _.Commands: string option =
        if commands.IsEmpty || List.contains None commands then
            None
        else
            Some(String.Join("; ", commands |> List.rev |> List.choose id |> List.distinct))

    /// What a plain number of this size may be off by, had it been read off a solution. A claim on an attempt is about
    /// its iterates themselves, so their numbers keep their relative accuracy.
    member _.ErrorOf(size: float) : float =
        let ofSolves =
            largest (fun outcome -> outcome.ErrorEstimate.GetValueOrDefault() / outcome.Size) (answers @ attempts)

        size * List.fold max ofSolves proofWidths

    /// The same for a number such as the depth of a dent, which errs as the shape does however small it is.
    member _.ShapeError: float = largest _.ErrorEstimate.GetValueOrDefault() answers
