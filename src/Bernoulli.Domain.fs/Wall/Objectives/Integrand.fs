namespace Bernoulli.Methods

open System
open Bernoulli
open Bernoulli.Instructions

/// How tightly the text of a formula holds together.
type internal Binding =
    | Sum = 0
    | Product = 1
    | Atom = 2

/// A formula in the two states, their gradients and the position, to be integrated over Ω or Γ. Build it with
/// operators, after `open type Integrand` in F# or `using static` in C#: `Grad(U1 - U2).SquaredNorm`.
[<Sealed>]
type Integrand private (steps: Instruction[], penalized: bool option, text: string, binding: Binding) =
    do
        if steps.Length > WallLimits.integrandSteps then
            Require.refuse
                "integrand"
                $"The integrand has {steps.Length} operations; give one with at most {WallLimits.integrandSteps}."

        if steps |> Array.exists (_.Terms >> Array.exists (snd >> Double.IsFinite >> not)) then
            Require.refuse "integrand" $"The integrand {text} has a coefficient that is not finite; correct it."

    member internal _.Steps: Instruction[] = steps

    /// Whether its second state is u₂,ε; None if it has no second state.
    member internal _.IsPenalized: bool option = penalized

    member private _.Within(outer: Binding) : string =
        if binding < outer then $"({text})" else text

    static member private Named(name: string, variables: Variable list, ?penalized: bool) : Integrand =
        Integrand(linear [ for variable in variables -> variable, 1.0 ], penalized, name, Binding.Atom)

    static member internal SecondState(left: bool option, right: bool option) : bool option =
        if left.IsSome && right.IsSome && left <> right then
            Require.refuse "integrand" "The objective has both U2 and U2Epsilon; use one of them."

        Option.orElse left right

    member private this.Join
        (combine: Instruction[] -> Instruction[] -> Instruction[], sign: char, other: Integrand)
        : Integrand =
        let own, last =
            match sign with
            | '+' -> Binding.Sum, Binding.Sum
            | '-' -> Binding.Sum, Binding.Product
            | '*' -> Binding.Product, Binding.Product
            | _ -> Binding.Product, Binding.Atom

        let second = Integrand.SecondState(penalized, (Require.notNull "integrand" other).IsPenalized)
        Integrand(combine steps other.Steps, second, $"{this.Within own} {sign} {other.Within last}", own)

    member private _.Applying(operation: Operation) : Integrand =
        Integrand(Array.append steps [| ofOperation operation |], penalized, $"{operation}({text})", Binding.Atom)

    /// A derivative of a linear combination, given that of each variable which has one other than zero.
    member private _.Derivative(name: string, rules: (Variable * (Variable * float) list) list) : Integrand =
        let smooth =
            [ Variable.One; Variable.Flux; Variable.X1; Variable.X2; Variable.State; Variable.Difference ]

        match steps with
        | Linear terms when terms |> Array.forall (fun (variable, _) -> List.contains variable smooth) ->
            let derived =
                [ for variable, weight in terms do
                      for result, factor in rules |> List.filter (fst >> (=) variable) |> List.collect snd do
                          result, weight * factor ]

            Integrand(linear derived, penalized, name, Binding.Atom)
        | _ ->
            Require.refuse
                "integrand"
                $"{name} cannot be formed; differentiate a linear combination of the states, X1 and X2, \
                  and apply the chain rule to the rest."

    member internal _.Renamed(name: string) : Integrand =
        Integrand(steps, penalized, name, Binding.Atom)

    /// u₁, which is 1 on K and 0 on L and Γ.
    static member U1: Integrand = Integrand.Named("U1", [ Variable.State ])

    /// u₂, which is 1 on K and 0 on L, and has ∂ₙu₂ = −Q on Γ.
    static member U2: Integrand = Integrand.Named("U2", [ Variable.State; Variable.Difference ], false)

    /// u₂,ε, the penalized u₂. The settings give ε, q and the condition on L.
    static member U2Epsilon: Integrand = Integrand.Named("U2Epsilon", [ Variable.State; Variable.Difference ], true)

    /// The flux of the problem.
    static member Q: Integrand = Integrand.Named("Q", [ Variable.Flux ])

    /// x₁, the distance from the wall.
    static member X1: Integrand = Integrand.Named("X1", [ Variable.X1 ])

    /// x₂, the position along the wall.
    static member X2: Integrand = Integrand.Named("X2", [ Variable.X2 ])

    /// The outward unit normal, on Γ only.
    static member Normal: VectorIntegrand =
        let first, second = Integrand.Named("Normal.X1", [ Variable.Normal1 ]), [ Variable.Normal2 ]
        VectorIntegrand(first, Integrand.Named("Normal.X2", second), "Normal")

    /// A number.
    static member Constant(value: float) : Integrand =
        let binding = if value < 0.0 then Binding.Sum else Binding.Atom
        Integrand(linear [ Variable.One, value ], None, Require.show value, binding)

    /// A number.
    static member op_Implicit(value: float) : Integrand = Integrand.Constant value

    /// The gradient of a linear combination of the states, X1 and X2.
    static member Grad(integrand: Integrand) : VectorIntegrand =
        let name = $"""Grad({Require.notNull "integrand" integrand})"""

        let along (axis: Variable) (state: Variable) (difference: Variable) =
            integrand.Derivative(
                $"{name}.{axis}",
                [ axis, [ Variable.One, 1.0 ]
                  Variable.State, [ state, 1.0 ]
                  Variable.Difference, [ difference, 1.0 ] ]
            )

        VectorIntegrand(
            along Variable.X1 Variable.StateSlope1 Variable.DifferenceSlope1,
            along Variable.X2 Variable.StateSlope2 Variable.DifferenceSlope2,
            name
        )

    /// ∂ₙ, the outward normal derivative of such a combination, on Γ only.
    static member Dn(integrand: Integrand) : Integrand =
        (Require.notNull "integrand" integrand)
            .Derivative(
                $"Dn({integrand})",
                [ Variable.X1, [ Variable.Normal1, 1.0 ]
                  Variable.X2, [ Variable.Normal2, 1.0 ]
                  Variable.State, [ Variable.FluxResidual, 1.0; Variable.Flux, -1.0 ]
                  Variable.Difference, [ Variable.DifferenceFlux, 1.0 ] ]
            )

    /// A power. F# also writes it with **.
    static member Pow(integrand: Integrand, exponent: float) : Integrand =
        if not (Double.IsFinite exponent) then
            Require.refuse "exponent" $"The exponent is {Require.show exponent}; give a finite number."

        let name = $"""Pow({Require.notNull "integrand" integrand}, {Require.show exponent})"""
        Integrand(power exponent integrand.Steps, integrand.IsPenalized, name, Binding.Atom)

    /// The square root.
    static member Sqrt(integrand: Integrand) : Integrand =
        Integrand.Pow(integrand, 0.5).Renamed $"Sqrt({integrand})"

    /// The exponential.
    static member Exp(integrand: Integrand) : Integrand =
        (Require.notNull "integrand" integrand).Applying Operation.Exp

    /// The natural logarithm.
    static member Log(integrand: Integrand) : Integrand =
        (Require.notNull "integrand" integrand).Applying Operation.Log

    /// The sine.
    static member Sin(integrand: Integrand) : Integrand =
        (Require.notNull "integrand" integrand).Applying Operation.Sin

    /// The cosine.
    static member Cos(integrand: Integrand) : Integrand =
        (Require.notNull "integrand" integrand).Applying Operation.Cos

    /// The negative.
    static member (~-)(integrand: Integrand) : Integrand =
        let name = "-" + (Require.notNull "integrand" integrand).Within Binding.Atom
        Integrand(negate integrand.Steps, integrand.IsPenalized, name, Binding.Sum)

    /// The sum.
    static member (+)(left: Integrand, right: Integrand) : Integrand =
        (Require.notNull "integrand" left).Join(add, '+', right)

    /// The difference.
    static member (-)(left: Integrand, right: Integrand) : Integrand =
        (Require.notNull "integrand" left).Join((fun first -> negate >> add first), '-', right)

    /// The product.
    static member (*)(left: Integrand, right: Integrand) : Integrand =
        (Require.notNull "integrand" left).Join(multiply, '*', right)

    /// The quotient.
    static member (/)(left: Integrand, right: Integrand) : Integrand =
        (Require.notNull "integrand" left).Join(divide, '/', right)

    /// The sum.
    static member (+)(left: Integrand, right: float) : Integrand = left + Integrand.Constant right

    /// The sum.
    static member (+)(left: float, right: Integrand) : Integrand = Integrand.Constant left + right

    /// The difference.
    static member (-)(left: Integrand, right: float) : Integrand = left - Integrand.Constant right

    /// The difference.
    static member (-)(left: float, right: Integrand) : Integrand = Integrand.Constant left - right

    /// The product.
    static member (*)(left: Integrand, right: float) : Integrand = left * Integrand.Constant right

    /// The product.
    static member (*)(left: float, right: Integrand) : Integrand = Integrand.Constant left * right

    /// The quotient.
    static member (/)(left: Integrand, right: float) : Integrand = left / Integrand.Constant right

    /// The quotient.
    static member (/)(left: float, right: Integrand) : Integrand = Integrand.Constant left / right

    /// The formula, as C# writes it.
    override _.ToString() : string = text

/// A vector in an integrand, such as a gradient or the normal.
and [<Sealed>] VectorIntegrand internal (first: Integrand, second: Integrand, text: string) =
    /// The component away from the wall.
    member _.X1: Integrand = first

    /// The component along the wall.
    member _.X2: Integrand = second

    /// The scalar product.
    member _.Dot(other: VectorIntegrand) : Integrand =
        (first * (Require.notNull "vector" other).X1 + second * other.X2).Renamed $"{text}.Dot({other})"

    /// The square of the length.
    member _.SquaredNorm: Integrand =
        (Integrand.Pow(first, 2.0) + Integrand.Pow(second, 2.0)).Renamed $"{text}.SquaredNorm"

    /// The length.
    member this.Norm: Integrand = Integrand.Sqrt(this.SquaredNorm).Renamed $"{text}.Norm"

    /// The sum.
    static member (+)(left: VectorIntegrand, right: VectorIntegrand) : VectorIntegrand =
        let left, right = Require.notNull "vector" left, Require.notNull "vector" right
        VectorIntegrand(left.X1 + right.X1, left.X2 + right.X2, $"({left} + {right})")

    /// The difference.
    static member (-)(left: VectorIntegrand, right: VectorIntegrand) : VectorIntegrand =
        let left, right = Require.notNull "vector" left, Require.notNull "vector" right
        VectorIntegrand(left.X1 - right.X1, left.X2 - right.X2, $"({left} - {right})")

    /// A multiple.
    static member (*)(factor: Integrand, vector: VectorIntegrand) : VectorIntegrand =
        let vector = Require.notNull "vector" vector
        VectorIntegrand(factor * vector.X1, factor * vector.X2, $"(({factor}) * {vector})")

    /// A multiple.
    static member (*)(factor: float, vector: VectorIntegrand) : VectorIntegrand =
        VectorIntegrand.op_Multiply (Integrand.Constant factor, vector)

    /// The formula, as C# writes it.
    override _.ToString() : string = text
