namespace Bernoulli.Verification

open System
open System.Runtime.InteropServices
open System.Threading
open FsCheck
open Bernoulli

/// The search for the worst case, for any function of a case and its solves. It begins with the special cases of a
/// generator and 20 random ones. The budget is 4,000 unless it is given, in the units of Claim.SearchBudget. The seed
/// replays the search exactly.
[<AbstractClass; Sealed>]
type ExtremumSearch =
    /// More than a claim has, since a claim needs only the sign of its least margin.
    static member private UsualBudget: int = 4_000

    /// It minimises the function times the sign.
    static member private Run<'T>
        (sign: float, family: Arbitrary<'T>, measure: Func<ClaimSolver, 'T, Measured>, request: CaseSearch.Request)
        : Extremum<'T> =
        let id, measure = "extremum", Require.notNull "function" measure
        let generator = (Require.notNull "family" family).Generator
        let subject = "The search for an extremum"

        let valueOf (pass: Pass) (case: 'T) =
            let usable (log: SolveLog) (value: Measured) =
                if not (Double.IsFinite value.Value && Double.IsFinite value.Error && value.Error >= 0.0) then
                    Error $"The value is {value}."
                elif Comparison.IsBare value then
                    Ok(Measured(value.Value, max value.Error (Judgement.errorOfPlain log (abs value.Value))))
                else
                    Ok value

            let result, log =
                CaseSearch.located subject id request (lazy (CaseText.Format case)) (fun () ->
                    Judgement.run (fun own -> measure.Invoke(own, case)) request.Solver pass)

            Result.bind (usable log) result, log

        let evaluate case =
            let result, log = valueOf AsGiven case

            { Result = result
              Score = result |> Result.toOption |> Option.map (fun value -> Measured(sign * value.Value, value.Error))
              IsDecisive = false
              Work = log.Work }

        let trials =
            CaseSearch.located subject id request (lazy "") (fun () ->
                Exploration.run
                    { Run = id, request.Seed
                      Generator = generator
                      Cases = request.Cases
                      Budget = request.Budget
                      Target = None
                      Evaluate = evaluate })

        let history, least = ResizeArray<SearchStep<'T>>(), ref infinity

        for trial in trials do
            for value in Result.toList trial.Evaluation.Result do
                history.Add(SearchStep(history.Count, trial.Recipe.Case, value, sign * value.Value < least.Value))
                least.Value <- min least.Value (sign * value.Value)

        match trials.Head.Evaluation.Result with
        | Error reason when history.Count = 0 ->
            Require.refuse
                "function"
                $"No case of the family has a value; give one that the function can take. For the first: {reason}"
        | _ ->
            let best = history |> Seq.findBack _.IsBestSoFar

            // Two runs that disagree show that an error was too small.
            let value =
                match fst (valueOf Tighter best.Case) with
                | Ok tight when abs (tight.Value - best.Value.Value) <= tight.Error + best.Value.Error -> tight
                | Ok tight -> Measured(tight.Value, tight.Error + abs (tight.Value - best.Value.Value))
                | Error _ -> best.Value

            Extremum(
                sign < 0.0,
                best.Case,
                CaseText.Format best.Case,
                value,
                history.ToArray(),
                trials.Length - history.Count
            )

    static member private Request
        (seed: int64, budget: Nullable<int>, cancellation: CancellationToken)
        : CaseSearch.Request =
        { Solver = ClaimSolver(Runner.engines, cancellation)
          Seed = seed
          Cases = Usual
          Budget = CaseLimits.requireBudget (budget.GetValueOrDefault ExtremumSearch.UsualBudget) }

    /// The case of a family with the least value. The function runs on several threads at once. What it throws comes
    /// back inside a ClaimException, and cancelling throws OperationCanceledException.
    static member Minimise<'T>
        (
            family: Arbitrary<'T>,
            measure: Func<ClaimSolver, 'T, Measured>,
            [<Optional; DefaultParameterValue 1L>] seed: int64,
            [<Optional>] budget: Nullable<int>,
            [<Optional>] cancellationToken: CancellationToken
        ) : Extremum<'T> =
        ExtremumSearch.Run(1.0, family, measure, ExtremumSearch.Request(seed, budget, cancellationToken))

    /// The same for the largest value.
    static member Maximise<'T>
        (
            family: Arbitrary<'T>,
            measure: Func<ClaimSolver, 'T, Measured>,
            [<Optional; DefaultParameterValue 1L>] seed: int64,
            [<Optional>] budget: Nullable<int>,
            [<Optional>] cancellationToken: CancellationToken
        ) : Extremum<'T> =
        ExtremumSearch.Run(-1.0, family, measure, ExtremumSearch.Request(seed, budget, cancellationToken))

/// The search for an extremum, for F#. A budget of None is the usual one.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module ExtremumSearch =
    /// The case of a family with the least value.
    let minimise
        (seed: int64)
        (budget: int option)
        (family: Arbitrary<'T>)
        (measure: ClaimSolver -> 'T -> Measured)
        : Result<Extremum<'T>, InputError> =
        Require.attempt (fun () ->
            ExtremumSearch.Minimise(family, Func<_, _, _> measure, seed, Option.toNullable budget))

    /// The case of a family with the largest value.
    let maximise
        (seed: int64)
        (budget: int option)
        (family: Arbitrary<'T>)
        (measure: ClaimSolver -> 'T -> Measured)
        : Result<Extremum<'T>, InputError> =
        Require.attempt (fun () ->
            ExtremumSearch.Maximise(family, Func<_, _, _> measure, seed, Option.toNullable budget))
