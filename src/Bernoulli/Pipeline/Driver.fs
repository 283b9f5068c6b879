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
let private events (run: Run) (cancellation: CancellationToken) : seq<Result<Iterate, Ending>> =
    let advance (stage: Stage) =
        match stage.Next with
        | Stop ending -> Error ending
        | Step _ when cancellation.IsCancellationRequested -> Error cancelled
        | Step _ when stage.Iterate.index - run.History.Length >= run.Settings.MaxIterations ->
            Error(limitReached run.Settings.MaxIterations)
        | Step step ->
            try
                step cancellation
            with :? OperationCanceledException when cancellation.IsCancellationRequested ->
                Error cancelled

    let rec from (stage: Stage) =
        seq {
            yield Ok stage.Iterate

            match advance stage with
            | Ok next -> yield! from next
            | Error ending -> yield Error ending
        }

    from run.Start

let iterates (run: Run) (cancellation: CancellationToken) : seq<Iterate> =
    events run cancellation |> Seq.choose Result.toOption

/// The residual above which a curve cannot be what its method claims.
let private certificateLimit (settings: Settings) (summary: Summary) : float =
    if settings.method = Method.Newton then
        100.0 * settings.tolerance * summary.length / summary.apex
    elif settings.HasRobinWall then
        // The minimiser of J_ε is then another curve than the free boundary.
        infinity
    else
        0.02

let private identityResidual (problem: Problem) (best: Iterate) : float =
    let posed =
        match problem.volume, best.flux with
        | ValueSome _, ValueSome flux ->
            { problem with volume = ValueNone; flux = { problem.flux with constant = flux } }
        | _ -> problem

    // A flux that is unusable somewhere on the curve fails the identity outright.
    Require.attempt (fun () -> Certificate.Residual(posed, best.shape)) |> Result.defaultValue 1.0

let finish (run: Run) (observe: Iterate -> unit) (cancellation: CancellationToken) : Outcome =
    let iterations = ResizeArray run.History
    let mutable ending = cancelled

    for event in events run cancellation do
        match event with
        | Ok iterate ->
            iterations.Add iterate
            observe iterate
        | Error reason -> ending <- reason

    let best = iterations[iterations.Count - 1]
    let summary = Summary.Of(run.Problem, best.shape)
    let residual = identityResidual run.Problem best

    if ending.Status = Status.Converged && not (residual <= certificateLimit run.Settings summary) then
        ending <-
            { Status = Status.CertificateFailed
              Message =
                $"The method stopped, but the curve misses the integral identity by {Require.brief residual}; \
                  it is not a solution." }

    { problem = run.Problem
      settings = run.Settings
      status = ending.Status
      message = ending.Message
      iterations = iterations.ToArray()
      summary = summary
      errorEstimate = best.errorEstimate
      identityResidual = residual }
