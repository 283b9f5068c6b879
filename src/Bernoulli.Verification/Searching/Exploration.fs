namespace Bernoulli.Verification

open System
open FsCheck
open Bernoulli

/// Where a case came from.
type internal Provenance =
    | SpecialCase
    | RandomCase
    | SearchedCase

/// What one case gave.
[<NoEquality; NoComparison>]
type internal Evaluation<'R> =
    {
        Result: 'R
        /// What the search minimises; none if the case gives it no direction.
        Score: Measured option
        /// Whether the run may end here.
        IsDecisive: bool
        /// What its solves cost, in the units of the budget.
        Work: int
    }

[<NoEquality; NoComparison>]
type internal Trial<'T, 'R> =
    { Provenance: Provenance
      Recipe: Recipe<'T>
      Evaluation: Evaluation<'R> }

    /// With the work of making the case and measuring it.
    member this.Work: int =
        this.Evaluation.Work
        + 1
        + List.sumBy (fun (draw: Draw) -> draw.Source.Work draw.Choice.Value) this.Recipe.Draws

/// How many random cases to try.
type internal CaseCount =
    | Exactly of int
    /// The usual number, or fewer if they are so expensive that they would pass the budget.
    | Usual

[<NoEquality; NoComparison>]
type internal Plan<'T, 'R> =
    {
        /// The id and the seed, which fix the cases.
        Run: string * int64
        Generator: Gen<'T>
        Cases: CaseCount
        /// The work for the special cases, the usual number of random ones, and the search.
        Budget: int
        /// The score below which a case is wanted, if there is one.
        Target: float option
        Evaluate: 'T -> Evaluation<'R>
    }

/// Special cases, then random ones, and then local minimisations from the best of them. No choice depends on the clock
/// or on the number of cores, so a run repeats exactly.
module internal Exploration =
    let usualCases: int = 20
    let usualBudget: int = 2_500

    /// The special cases end at this share of the budget.
    let private specialShare: float = 0.5

    /// So many minimisations step side by side.
    let private width: int = 2

    /// Until this share of the search is spent, one of them is always from a new start.
    let private scoutingShare: float = 0.5

    /// The share of the search that goes to further random cases, and how many are drawn at once.
    let private randomShare: float = 0.1
    let private randomBatch: int = 4

    /// A minimisation goes on while so many more steps like its last would beat the best score.
    let private horizon: float = 8.0

    /// With a target, the predicted gain must also cover this share of the distance to it.
    let private worthwhileShare: float = 0.02

    /// A start this near a point that has been visited in its chart, in every parameter, is no new one.
    let private nearness: float = 0.03

    /// The evaluations of a step beyond one for each parameter.
    let private stepOverhead: int = 3

    [<NoEquality; NoComparison>]
    type private Start<'T, 'R> = { Chart: Chart<Recipe<'T>>; Trial: Trial<'T, 'R>; Score: float }

    [<NoEquality; NoComparison>]
    type private LocalSearch<'T, 'R> = { Start: Start<'T, 'R>; State: Minimisation<Trial<'T, 'R>> option }

    let private workOf (trials: Trial<'T, 'R> list) : int = trials |> List.sumBy _.Work

    let private tried (plan: Plan<'T, 'R>) (provenance: Provenance) (recipe: Recipe<'T>) : Trial<'T, 'R> =
        { Provenance = provenance; Recipe = recipe; Evaluation = plan.Evaluate recipe.Case }

    /// The trials of some recipes, up to a decisive one or to that which spends an allowance of work.
    let private sample
        (plan: Plan<'T, 'R>)
        (provenance: Provenance)
        (allowance: float)
        (recipes: seq<Lazy<Recipe<'T>>>)
        : Trial<'T, 'R> list =
        let spent = ref 0.0

        let isEnough (trial: Trial<'T, 'R>) =
            spent.Value <- spent.Value + float trial.Work
            trial.Evaluation.IsDecisive || spent.Value >= allowance

        if allowance > 0.0 then
            InOrder.until isEnough (fun (recipe: Lazy<_>) -> tried plan provenance recipe.Value) recipes
        else
            []

    let private randomRecipes (plan: Plan<'T, 'R>) (first: int) (count: int) : seq<Lazy<Recipe<'T>>> =
        Seq.init count (fun index -> lazy (Recipe.random plan.Run plan.Generator (first + index)))

    let private startsOf (trials: Trial<'T, 'R> list) : Start<'T, 'R> list =
        [ for trial in trials do
              for score in Option.toList trial.Evaluation.Score do
                  for chart in Recipe.charts trial.Recipe do
                      if chart.Parameters.Length > 0 then
                          { Chart = chart; Trial = trial; Score = score.Value } ]

    /// One step, and the trials that it made. A start is evaluated again, since its numbers were rounded for show.
    let private advance
        (plan: Plan<'T, 'R>)
        (local: LocalSearch<'T, 'R>)
        : LocalSearch<'T, 'R> option * Trial<'T, 'R> list =
        let made = ResizeArray<Trial<'T, 'R>>()

        let sampled (points: float[] list) =
            if made.Exists _.Evaluation.IsDecisive then
                points |> List.map (fun _ -> None)
            else
                let trials = points |> InOrder.map (local.Start.Chart.Build >> Option.map (tried plan SearchedCase))

                made.AddRange(List.choose id trials)

                let scored at (trial: Trial<'T, 'R>) =
                    trial.Evaluation.Score
                    |> Option.map (fun score -> { At = at; Value = score.Value; Error = score.Error; Tag = trial })

                List.map2 (scored >> Option.bind) points trials

        let next =
            local.State
            |> Option.orElseWith (fun () ->
                sampled [ local.Start.Chart.Parameters ] |> List.head |> Option.map QuasiNewton.start)
            |> Option.map (QuasiNewton.step sampled plan.Target)
            |> Option.filter (QuasiNewton.isOver >> not)
            |> Option.map (fun state -> { local with State = Some state })

        next, List.ofSeq made

    let private search (plan: Plan<'T, 'R>) (budget: int) (sampled: Trial<'T, 'R> list) : Trial<'T, 'R> list =
        let made, visited = ResizeArray<Trial<'T, 'R>>(), ResizeArray<string * float[]>()
        let starts, running = ResizeArray(startsOf sampled), ResizeArray<LocalSearch<'T, 'R>>()
        let usualWork = workOf sampled / sampled.Length
        let mutable spent = 0
        let mutable draws = 0

        let mutable least =
            sampled
            |> List.choose _.Evaluation.Score
            |> List.fold (fun low score -> min low score.Value) infinity

        let isAffordable (left: int) (local: LocalSearch<'T, 'R>) =
            let at = local.State |> Option.fold (fun _ state -> state.Best.Tag) local.Start.Trial
            (local.Start.Chart.Parameters.Length + stepOverhead) * at.Work <= left

        let prospect (local: LocalSearch<'T, 'R>) =
            local.State.Value.Best.Value - horizon * local.State.Value.Gain

        // Charts that have been tried less come first, since the best cases tend to be alike.
        let nextStart (left: int) =
            let isVisited (start: Start<'T, 'R>) =
                visited.Exists(fun (name, at) ->
                    name = start.Chart.Name
                    && at.Length = start.Chart.Parameters.Length
                    && Array.forall2 (fun one other -> abs (one - other) < nearness) at start.Chart.Parameters)

            let uses (start: Start<'T, 'R>) =
                visited |> Seq.filter (fst >> (=) start.Chart.Name) |> Seq.length

            let found =
                starts
                |> Seq.sortBy _.Score
                |> Seq.indexed
                |> Seq.sortBy (fun (rank, start) -> (rank + 1) * pown (1 + uses start) 2)
                |> Seq.map (fun (_, start) -> { Start = start; State = None })
                |> Seq.tryFind (fun local -> isAffordable left local && not (isVisited local.Start))

            for local in Option.toList found do
                starts.RemoveAll(fun other -> obj.ReferenceEquals(other, local.Start)) |> ignore<int>
                visited.Add((local.Start.Chart.Name, local.Start.Chart.Parameters))

            found

        let mutable isOver = false

        while not isOver do
            let left = budget - spent
            let aim = plan.Target |> Option.fold (fun low level -> low - worthwhileShare * abs (low - level)) least

            let hopeful =
                running
                |> Seq.filter (fun local -> prospect local < aim && isAffordable left local)
                |> Seq.sortBy _.State.Value.Best.Value
                |> Seq.truncate (if float spent < scoutingShare * float budget then width - 1 else width)
                |> List.ofSeq

            let isDrawDue = float ((draws + randomBatch) * usualWork) <= randomShare * float spent

            let chosen =
                if isDrawDue then
                    []
                else
                    hopeful @ List.choose (fun _ -> nextStart left) [ hopeful.Length .. width - 1 ]

            let trials =
                if chosen.IsEmpty then
                    let count = min randomBatch (left / usualWork)
                    let fresh = randomRecipes plan (sampled.Length + draws) count |> sample plan SearchedCase infinity
                    draws <- draws + count
                    starts.AddRange(startsOf fresh)
                    fresh
                else
                    let steps = InOrder.map (advance plan) chosen

                    running.RemoveAll(fun each -> chosen |> List.exists (fun one -> obj.ReferenceEquals(each, one)))
                    |> ignore<int>

                    running.AddRange(List.choose fst steps)
                    List.collect snd steps

            made.AddRange trials

            for score in List.choose _.Evaluation.Score trials do
                least <- min least score.Value

            // A step that finds no case still costs a little, so that the search ends.
            spent <- spent + max 1 (workOf trials)

            isOver <-
                spent >= budget || (chosen.IsEmpty && trials.IsEmpty) || List.exists _.Evaluation.IsDecisive trials

        List.ofSeq made

    /// Every trial, in order. The run ends soon after a decisive one. A generator with no parameters gets no search.
    let run (plan: Plan<'T, 'R>) : Trial<'T, 'R> list =
        let isDecided = List.exists (fun (trial: Trial<'T, 'R>) -> trial.Evaluation.IsDecisive)

        let special =
            Recipe.specials plan.Run plan.Generator
            |> Seq.map (fun recipe -> lazy recipe)
            |> sample plan SpecialCase (specialShare * float plan.Budget)

        let count, allowance =
            match plan.Cases with
            | _ when isDecided special -> 0, 0.0
            | Exactly count -> count, infinity
            | Usual -> usualCases, float (max 1 (max plan.Budget usualBudget - workOf special))

        let random = randomRecipes plan 0 count |> sample plan RandomCase allowance
        let sampled, left = special @ random, plan.Budget - workOf (special @ List.truncate usualCases random)

        if left > 0 && not (isDecided sampled) && sampled |> List.exists (_.Recipe.Draws.IsEmpty >> not) then
            sampled @ search plan left sampled
        else
            sampled
