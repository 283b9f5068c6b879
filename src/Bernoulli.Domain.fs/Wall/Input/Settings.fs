namespace Bernoulli

open System

/// How to solve. Start from Settings.Default or Settings.Paper; each value that you change is checked when set.
type Settings =
    internal
        { guard: Guard
          method: Method
          descent: OwnDescent option
          tolerance: float
          symmetry: bool
          objective: Objective
          wall: Wall
          innerProduct: InnerProduct
          epsilon: float
          penaltyExponent: float
          degree: int
          samples: int
          order: int
          resolution: int voption
          stepShrink: float
          sufficientDecrease: float
          stopRatio: float
          maxIterations: int voption
          firstStep: float voption
          start: Start }

    /// Newton's method to a tolerance of 1e-8.
    static member Default: Settings =
        { guard = Guard()
          method = Method.Newton
          descent = None
          tolerance = 1e-8
          symmetry = true
          objective = Objective.Penalized
          wall = Wall.Dirichlet
          innerProduct = InnerProduct.Curve
          epsilon = 0.1
          penaltyExponent = 4.0
          degree = 40
          samples = 400
          order = 5
          resolution = ValueNone
          stepShrink = 0.5
          sufficientDecrease = 1e-4
          stopRatio = 5e-4
          maxIterations = ValueNone
          firstStep = ValueNone
          start = Automatic }

    /// The paper's section 7, to go with Problem.Paper: the gradient method from a half-circle, with μ = 10.
    static member Paper: Settings =
        { Settings.Default with
            method = Method.Gradient
            firstStep = ValueSome 10.0
            start = HalfCircle }

    /// The method. Default: Newton. A descent of your own counts as Gradient.
    member this.Method: Method = this.method

    /// The name of the descent that was given to WithDescent. Default: null.
    member this.DescentName: string | null = this.descent |> Option.map _.Name |> Option.toObj

    /// Newton: the error to reach, relative to the length of Γ, from 1e-12 to 0.1. Default: 1e-8.
    member this.Tolerance: float = this.tolerance

    /// Newton: whether to solve on half the domain when the problem and the start are symmetric. Default: true.
    member this.Symmetry: bool = this.symmetry

    /// Gradient and L-BFGS: what is minimised. Default: Penalized. An objective of your own counts as Penalized if it
    /// uses u₂,ε, and otherwise as Gap.
    member this.Objective: Objective = this.objective

    /// The condition on L in the penalized objective. Default: Dirichlet.
    member this.Wall: Wall = this.wall

    /// Gradient and L-BFGS: what turns the derivative into a direction. Default: Curve.
    member this.InnerProduct: InnerProduct = this.innerProduct

    /// ε in the penalty ψ_ε, from 1e-8 to 1. Default: 0.1.
    member this.Epsilon: float = this.epsilon

    /// q in the penalty ψ_ε, whose support is Q·x₁ ≤ ε^q, from 0.5 to 16. Default: 4.
    member this.PenaltyExponent: float = this.penaltyExponent

    /// The degree of a start polygon that the solver builds or fits, from 4 to 200. Default: 40.
    member this.Degree: int = this.degree

    /// The points at which each trial Bézier curve is checked for crossings, from 50 to 10,000. Default: 400.
    member this.Samples: int = this.samples

    /// Gradient and L-BFGS: the order of the elements, from 1 to 12. Default: 5.
    member this.Order: int = this.order

    /// Gradient and L-BFGS: the elements along Γ before grading, from 4 to 400. Default: 80 over the order, at least 8.
    member this.Resolution: int = defaultValueArg this.resolution (max 8 (80 / this.order))

    /// η, by which the line search shortens a step, from 0.01 to 0.95. Default: 0.5.
    member this.StepShrink: float = this.stepShrink

    /// λ in the rule J′ − J ≤ −(λ/α)·|ξ′ − ξ|², from 1e-12 to 0.9. Default: 1e-4.
    member this.SufficientDecrease: float = this.sufficientDecrease

    /// τ_r: the descent stops when a step is this share of the first, from 1e-14 to 0.5. Default: 5e-4.
    member this.StopRatio: float = this.stopRatio

    /// The most steps that one run takes, up to 20,000. Default: 100 for Newton, 5,000 for the other methods.
    member this.MaxIterations: int =
        defaultValueArg this.maxIterations (if this.method = Method.Newton then 100 else 5_000)

    /// μ, the step that the gradient method tries first, and L-BFGS until it has an earlier step to use. Default: null,
    /// which scales it with the problem.
    member this.FirstStep: Nullable<float> = ValueOption.toNullable this.firstStep

    /// The user's start. Default: null, and the solver builds one.
    member this.Start: Shape | null =
        match this.start with
        | Given shape -> shape
        | Automatic
        | HalfCircle -> null

    member internal this.HasRobinWall: bool = this.objective = Objective.Penalized && this.wall = Wall.Robin

    /// A descent of the user's own has its own objective and inner product, so these would be ignored.
    member private this.RefuseWithDescent(name: string, remedy: string) : unit =
        for descent in Option.toList this.descent do
            Require.refuse name $"The descent {descent.Name} has its own {name}; change it with Descent.{remedy}."

    /// A copy with a descent of the user's own, whose objective has the states of this one.
    member internal this.WithOwn(descent: OwnDescent, states: Objective) : Settings =
        { this with method = Method.Gradient; descent = Some descent; objective = states }

    /// A copy with another Method, which takes the place of any descent of your own. The objective is then the default.
    member this.WithMethod(value: Method) : Settings =
        { this with
            method = Require.defined "method" value
            descent = None
            objective = if this.descent.IsSome then Settings.Default.objective else this.objective }

    /// A copy with another Tolerance.
    member this.WithTolerance(value: float) : Settings =
        { this with tolerance = Require.within Limits.tolerance "tolerance" value }

    /// A copy with another Symmetry.
    member this.WithSymmetry(value: bool) : Settings = { this with symmetry = value }

    /// A copy with another Objective.
    member this.WithObjective(value: Objective) : Settings =
        this.RefuseWithDescent("objective", "WithObjective")
        { this with objective = Require.defined "objective" value }

    /// A copy with another Wall.
    member this.WithWall(value: Wall) : Settings =
        { this with wall = Require.defined "wall" value }

    /// A copy with another InnerProduct.
    member this.WithInnerProduct(value: InnerProduct) : Settings =
        this.RefuseWithDescent("inner product", "WithMetric")
        { this with innerProduct = Require.defined "inner product" value }

    /// A copy with another Epsilon.
    member this.WithEpsilon(value: float) : Settings =
        { this with epsilon = Require.within WallLimits.epsilon "epsilon" value }

    /// A copy with another PenaltyExponent.
    member this.WithPenaltyExponent(value: float) : Settings =
        { this with
            penaltyExponent = Require.within WallLimits.penaltyExponent "penalty exponent" value }

    /// A copy with another Degree.
    member this.WithDegree(value: int) : Settings =
        { this with degree = Require.count WallLimits.degree "degree" value }

    /// A copy with another Samples.
    member this.WithSamples(value: int) : Settings =
        { this with samples = Require.count WallLimits.samples "number of samples" value }

    /// A copy with another Order.
    member this.WithOrder(value: int) : Settings =
        { this with order = Require.count WallLimits.order "element order" value }

    /// A copy with another Resolution.
    member this.WithResolution(value: int) : Settings =
        { this with
            resolution = ValueSome(Require.count WallLimits.resolution "resolution" value) }

    /// A copy with another StepShrink.
    member this.WithStepShrink(value: float) : Settings =
        { this with stepShrink = Require.within WallLimits.stepShrink "step shrink" value }

    /// A copy with another SufficientDecrease.
    member this.WithSufficientDecrease(value: float) : Settings =
        { this with
            sufficientDecrease = Require.within WallLimits.sufficientDecrease "sufficient decrease" value }

    /// A copy with another StopRatio.
    member this.WithStopRatio(value: float) : Settings =
        { this with stopRatio = Require.within WallLimits.stopRatio "stop ratio" value }

    /// A copy with another MaxIterations.
    member this.WithMaxIterations(value: int) : Settings =
        { this with maxIterations = Require.iterationLimit (Nullable value) }

    /// A copy with the iteration limit that suits the method.
    member this.WithDefaultMaxIterations() : Settings = { this with maxIterations = ValueNone }

    /// A copy with another FirstStep.
    member this.WithFirstStep(value: float) : Settings =
        { this with firstStep = ValueSome(Require.positive "first step" value) }

    /// A copy that starts from this shape, symmetric or not.
    member this.WithStart(start: Shape) : Settings =
        { this with start = Given(Require.notNull "start" start) }

    /// A copy that starts from the curve of this polygon; the gradient and L-BFGS methods keep its degree.
    member this.WithStart(start: ControlPolygon) : Settings =
        this.WithStart(Shape.FromPolygon start).WithDegree start.Degree

    member private this.Listed: (string * string) list =
        let given (show: 'T -> string) (value: 'T voption) =
            value |> ValueOption.map show |> ValueOption.defaultValue ""

        [ "tolerance", Require.show this.tolerance
          "objective", this.descent |> Option.fold (fun _ own -> own.Formula) (string this.objective)
          "wall", string this.wall
          "degree", string this.degree
          "symmetry", (if this.symmetry then "on" else "off")
          "inner product", string this.innerProduct
          "epsilon", Require.show this.epsilon
          "penalty exponent", Require.show this.penaltyExponent
          "samples", string this.samples
          "order", string this.order
          "resolution", given string<int> this.resolution
          "step shrink", Require.show this.stepShrink
          "sufficient decrease", Require.show this.sufficientDecrease
          "stop ratio", Require.show this.stopRatio
          "iteration limit", given string<int> this.maxIterations
          "first step", given Require.show this.firstStep
          "start",
          match this.start with
          | Automatic -> ""
          | HalfCircle -> "half-circle"
          | Given shape -> string shape ]

    interface ISettings with
        member this.Tolerance: float = this.tolerance
        member this.MaxIterations: int = this.MaxIterations
        member this.GivenLimit: Nullable<int> = ValueOption.toNullable this.maxIterations

        member this.WithStopping(tolerance: float, limit: Nullable<int>) : ISettings =
            { this.WithTolerance tolerance with maxIterations = Require.iterationLimit limit }

    /// Equality of values, for C#.
    static member op_Equality(left: Settings | null, right: Settings | null) : bool = obj.Equals(left, right)

    /// Its negation.
    static member op_Inequality(left: Settings | null, right: Settings | null) : bool = not (obj.Equals(left, right))

    /// The method, its main settings, and every other that is not the default.
    override this.ToString() : string =
        let main = if this.method = Method.Newton then [ "tolerance" ] else [ "objective"; "wall"; "degree" ]
        let method = this.descent |> Option.fold (fun _ own -> own.Name) (string this.method)
        let first, rest = this.Listed |> List.partition (fun (name, _) -> List.contains name main)

        first @ List.except Settings.Default.Listed rest
        |> List.fold (fun text (name, value) -> $"{text}, {name} {value}") method

/// Settings, for F#. Chain the steps with Result.bind; the members of Settings give ranges and defaults.
[<RequireQualifiedAccess>]
module Settings =
    /// Sets Method.
    let withMethod (value: Method) (settings: Settings) : Result<Settings, InputError> =
        Require.attempt (fun () -> settings.WithMethod value)

    /// Sets Tolerance.
    let withTolerance (value: float) (settings: Settings) : Result<Settings, InputError> =
        Require.attempt (fun () -> settings.WithTolerance value)

    /// Sets Symmetry.
    let withSymmetry (value: bool) (settings: Settings) : Result<Settings, InputError> =
        Require.attempt (fun () -> settings.WithSymmetry value)

    /// Sets Objective.
    let withObjective (value: Objective) (settings: Settings) : Result<Settings, InputError> =
        Require.attempt (fun () -> settings.WithObjective value)

    /// Sets Wall.
    let withWall (value: Wall) (settings: Settings) : Result<Settings, InputError> =
        Require.attempt (fun () -> settings.WithWall value)

    /// Sets InnerProduct.
    let withInnerProduct (value: InnerProduct) (settings: Settings) : Result<Settings, InputError> =
        Require.attempt (fun () -> settings.WithInnerProduct value)

    /// Sets Epsilon.
    let withEpsilon (value: float) (settings: Settings) : Result<Settings, InputError> =
        Require.attempt (fun () -> settings.WithEpsilon value)

    /// Sets PenaltyExponent.
    let withPenaltyExponent (value: float) (settings: Settings) : Result<Settings, InputError> =
        Require.attempt (fun () -> settings.WithPenaltyExponent value)

    /// Sets Degree.
    let withDegree (value: int) (settings: Settings) : Result<Settings, InputError> =
        Require.attempt (fun () -> settings.WithDegree value)

    /// Sets Samples.
    let withSamples (value: int) (settings: Settings) : Result<Settings, InputError> =
        Require.attempt (fun () -> settings.WithSamples value)

    /// Sets Order.
    let withOrder (value: int) (settings: Settings) : Result<Settings, InputError> =
        Require.attempt (fun () -> settings.WithOrder value)

    /// Sets Resolution.
    let withResolution (value: int) (settings: Settings) : Result<Settings, InputError> =
        Require.attempt (fun () -> settings.WithResolution value)

    /// Sets StepShrink.
    let withStepShrink (value: float) (settings: Settings) : Result<Settings, InputError> =
        Require.attempt (fun () -> settings.WithStepShrink value)

    /// Sets SufficientDecrease.
    let withSufficientDecrease (value: float) (settings: Settings) : Result<Settings, InputError> =
        Require.attempt (fun () -> settings.WithSufficientDecrease value)

    /// Sets StopRatio.
    let withStopRatio (value: float) (settings: Settings) : Result<Settings, InputError> =
        Require.attempt (fun () -> settings.WithStopRatio value)

    /// Sets MaxIterations.
    let withMaxIterations (value: int) (settings: Settings) : Result<Settings, InputError> =
        Require.attempt (fun () -> settings.WithMaxIterations value)

    /// Sets FirstStep.
    let withFirstStep (value: float) (settings: Settings) : Result<Settings, InputError> =
        Require.attempt (fun () -> settings.WithFirstStep value)

    /// Sets Start.
    let withStart (value: Shape) (settings: Settings) : Result<Settings, InputError> =
        Require.attempt (fun () -> settings.WithStart value)
