/// Unfolds any method lazily, and applies the rules that all share: the limit, cancellation and the certificate.
module internal Bernoulli.Driver

open System
open System.Threading

let private cancelled: Ending =
    { Status = Status.Cancelled
      Message = "The solve was cancelled; the result is the best iterate so far." }

let private limitReached (limit: int) : Ending =
    { Status = Status.IterationLimit
      Message = $"The iteration limit, {limit} for this run, was reached; raise it, or resume a saved result." }

/// Each iterate, and last of all the ending.
let private events (run: Run<'Iterate, 'Outcome>) (cancellation: CancellationToken) : seq<Result<'Iterate, Ending>> =
    let advance (stage: Stage<'Iterate>) taken =
        match stage.Next with
        | Stop ending -> Error ending
        | Step _ when cancellation.IsCancellationRequested -> Error cancelled
        | Step _ when taken >= run.MostSteps -> Error(limitReached run.MostSteps)
        | Step step ->
            try
                step cancellation
            with :? OperationCanceledException when cancellation.IsCancellationRequested ->
                Error cancelled

    let rec from (stage: Stage<'Iterate>) taken =
        seq {
            yield Ok stage.Iterate

            match advance stage taken with
            | Ok next -> yield! from next (taken + 1)
            | Error ending -> yield Error ending
        }

    from run.Start 0

let iterates (run: Run<'Iterate, 'Outcome>) (cancellation: CancellationToken) : seq<'Iterate> =
    events run cancellation |> Seq.choose Result.toOption

/// No method has converged on a shape, a curve or a surface by name, whose certificate is past the limit.
let certified (shape: string) (residual: float) (limit: float) (ending: Ending) : Ending =
    if ending.Status = Status.Converged && not (residual <= limit) then
        { Status = Status.CertificateFailed
          Message =
            $"The method stopped, but the {shape} misses the integral identity by {Require.brief residual}; \
              it is not a solution." }
    else
        ending

/// C#'s form of an observer.
let observer (progress: IProgress<'Iterate> | null) (iterate: 'Iterate) : unit =
    match progress with
    | null -> ()
    | listener -> listener.Report iterate

let finish (run: Run<'Iterate, 'Outcome>) (observe: 'Iterate -> unit) (cancellation: CancellationToken) : 'Outcome =
    let iterations = ResizeArray run.History
    let mutable ending = cancelled

    for event in events run cancellation do
        match event with
        | Ok iterate ->
            iterations.Add iterate
            observe iterate
        | Error reason -> ending <- reason

    run.Conclude (iterations.ToArray()) ending
