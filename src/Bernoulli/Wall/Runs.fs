/// Checks the input and measures the start of each method. Every refusal happens here, before any step.
module internal Bernoulli.Runs

let private newton (problem: Problem) (settings: Settings) (earlier: Iterate[]) : Stage<Iterate> =
    let last = Array.tryLast earlier

    let found =
        last
        |> Option.filter (fun _ -> problem.volume.IsSome)
        |> Option.toValueOption
        |> ValueOption.bind _.flux

    Compatibility.requireForNewton problem settings
    let guess = OwnStart.guess problem settings.start
    Compatibility.requirePrecision problem (2.0 * guess.HalfArc) settings.tolerance

    let state =
        NewtonStart.state problem settings { guess with Flux = defaultValueArg found guess.Flux } last.IsSome

    SafeNewton.stage
        settings.tolerance
        (NewtonStart.restart problem settings guess)
        state
        (max 0 (earlier.Length - 1), last |> Option.map _.step |> Option.defaultValue 0.0)

let private descent (problem: Problem) (settings: Settings) (earlier: Iterate[]) : Stage<Iterate> =
    Compatibility.requireForObjectives problem settings
    let landscape = Landscape(problem, settings)
    Compatibility.requirePrecision problem (2.0 * landscape.Guess.HalfArc) 1e-9
    let polygon = StartPolygon.choose problem settings landscape.Guess

    let position = landscape.PositionAt(polygon, landscape.Require("start", polygon))

    let stepper = (if settings.method = Method.Gradient then Gradient.stepper else Lbfgs.stepper) landscape

    let history =
        earlier[.. earlier.Length - 2] |> Array.choose (fun iterate -> Shape.tryPolygon iterate.shape)

    Descent.start
        landscape
        stepper
        (history, Array.tryLast earlier |> Option.map _.step |> Option.defaultValue 0.0)
        position

/// The run from a start that the earlier iterates end with. Its outcome shows the settings that the user gave.
let private run (problem: Problem) (settings: Settings) (start: Start) (earlier: Iterate[]) : Run<Iterate, Outcome> =
    let method = if settings.method = Method.Newton then newton else descent

    { History = earlier[.. earlier.Length - 2]
      Start = method problem { settings with start = start } earlier
      MostSteps = settings.MaxIterations
      Conclude = Conclusion.outcome problem settings }

let fresh (problem: Problem) (settings: Settings) : Run<Iterate, Outcome> =
    run (Require.notNull "problem" problem) (Require.notNull "settings" settings) settings.start [||]

/// The history is kept when only the rules for stopping have changed, since it then describes the same descent.
let resumed (earlier: Outcome) (problem: Problem) (settings: Settings) : Run<Iterate, Outcome> =
    let stored = (Require.notNull "earlier outcome" earlier).settings

    let fromBest = { Require.notNull "settings" settings with start = Given earlier.Shape }

    let sameDescent =
        { settings with
            tolerance = stored.tolerance
            stopRatio = stored.stopRatio
            maxIterations = stored.maxIterations }
            =
            stored

    // An edited file may hold iterates that these settings could not have made.
    let fits (iterate: Iterate) =
        settings.method = Method.Newton
        || Shape.tryPolygon iterate.shape |> Option.exists (fun polygon -> polygon.Degree = settings.degree)

    if
        Require.notNull "problem" problem = earlier.problem
        && sameDescent
        && Array.forall fits earlier.iterations
    then
        run problem settings fromBest.start earlier.iterations
    else
        fresh problem fromBest
