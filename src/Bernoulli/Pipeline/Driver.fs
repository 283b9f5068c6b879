namespace Bernoulli

open System
open System.Threading

/// The end of a run, before its last iterate is certified.
[<Sealed>]
type internal Closing(ending: Ending, route: Route, cancellation: CancellationToken) =
    static member Cancelled: Ending =
        Ending.ofStatus Status.Cancelled "The solve was cancelled; the result is the best iterate so far."

    member _.Cancellation: CancellationToken = cancellation

    member _.IsConverged: bool = ending.Status = Status.Converged

    /// No method has converged on a shape whose certificate is past the limit, refuses it, or was cancelled.
    member this.Certified(limit: float, certificate: CancellationToken -> float) : Conclusion =
        let residual =
            try
                Some(Require.attempt (fun () -> certificate cancellation))
            with :? OperationCanceledException when cancellation.IsCancellationRequested ->
                None

        let failed (reason: string) =
            Ending.ofStatus Status.CertificateFailed $"The method stopped, but the shape {reason}"

        let verdict =
            match residual with
            | _ when not this.IsConverged -> ending
            | None -> Closing.Cancelled
            | Some(Error refusal) -> failed $"cannot be checked. {refusal.Message}"
            | Some(Ok found) when found <= limit -> ending
            | Some(Ok found) -> failed $"misses the integral identity by {Require.brief found}; it is not a solution."

        { Status = verdict.Status
          Message = String.Join(' ', verdict.Message :: List.choose _.Sentence ending.Notes)
          Route = route
          Remarks = ending.Notes |> List.map _.Remark
          // A shape that is refused, as for a flux that is unusable on it, counts as wholly wrong.
          Residual = residual |> Option.fold (fun _ -> Result.defaultValue 1.0) infinity }

/// A checked solve, with its start measured and no step taken.
[<NoEquality; NoComparison>]
type internal Run<'Iterate, 'Outcome> =
    {
        /// The iterates of an earlier run that lead up to the start.
        History: 'Iterate[]
        Start: Stage<'Iterate>
        MostSteps: int
        /// The iterate with its index.
        Numbered: int -> 'Iterate -> 'Iterate
        /// Measures and certifies the last of the iterates.
        Conclude: 'Iterate[] -> Closing -> 'Outcome
    }

/// Unfolds any method lazily, and applies the rules that all share: the limit, cancellation and the certificate.
module internal Driver =
    let private limitReached (limit: int) : Ending =
        Ending.ofStatus
            Status.IterationLimit
            $"The iteration limit, {limit} for this run, was reached; raise it, or resume a saved result."

    /// Each stage, and last of all the ending.
    let private events
        (run: Run<'Iterate, 'Outcome>)
        (cancellation: CancellationToken)
        : seq<Result<Stage<'Iterate>, Ending>> =
        // A search cannot be resumed, so the limit must not end it. After half of the steps it runs on unseen.
        let rec shown (step: Advance<'Iterate>) taken =
            match step cancellation with
            | Ok({ Next = Step next } as stage) when stage.IsSearch && taken >= run.MostSteps / 2 -> shown next taken
            | found -> found

        let advance (stage: Stage<'Iterate>) taken =
            match stage.Next with
            | Stop ending -> Error ending
            | Step _ when cancellation.IsCancellationRequested -> Error Closing.Cancelled
            | Step _ when taken >= run.MostSteps -> Error(limitReached run.MostSteps)
            | Step step ->
                try
                    shown step taken
                with :? OperationCanceledException when cancellation.IsCancellationRequested ->
                    Error Closing.Cancelled

        let rec from (stage: Stage<'Iterate>) taken =
            seq {
                yield Ok { stage with Iterate = run.Numbered (run.History.Length + taken) stage.Iterate }

                match advance stage taken with
                | Ok next -> yield! from next (taken + 1)
                | Error ending -> yield Error ending
            }

        from run.Start 0

    let iterates (cancellation: CancellationToken) (run: Run<'Iterate, 'Outcome>) : seq<'Iterate> =
        events run cancellation |> Seq.choose Result.toOption |> Seq.map _.Iterate

    let finish (observe: 'Iterate -> unit) (cancellation: CancellationToken) (run: Run<'Iterate, 'Outcome>) : 'Outcome =
        let iterations = ResizeArray run.History
        let mutable last, ending = run.Start, Closing.Cancelled

        for event in events run cancellation do
            match event with
            | Ok stage ->
                last <- stage
                iterations.Add stage.Iterate
                observe stage.Iterate
            | Error reason -> ending <- reason

        Closing({ ending with Notes = ending.Notes @ last.Notes }, last.Route, cancellation)
        |> run.Conclude(iterations.ToArray())

    /// The same for C#'s form of an observer.
    let report
        (progress: IProgress<'Iterate> | null, cancellation: CancellationToken)
        (run: Run<'Iterate, 'Outcome>)
        : 'Outcome =
        let observe iterate =
            match progress with
            | null -> ()
            | listener -> listener.Report iterate

        finish observe cancellation run
