namespace Bernoulli

/// Reads a boundary value from text.
[<AbstractClass; Sealed>]
type BoundaryValueFormula =
    /// A formula in x1 and x2, or x and y, as FluxFormula reads it. One that mentions neither gives a constant.
    static member Parse(text: string) : BoundaryValue =
        let term = FormulaText.read "boundary value" (Grammar.formula Vocabulary.coordinates) text

        if term.Varies then
            BoundaryValue.Of(Term.asFunction text term)
        else
            BoundaryValue.Constant(term.At.Invoke(0.0, 0.0))

/// Formulas for boundary values, for F#.
[<RequireQualifiedAccess>]
module BoundaryValueFormula =
    /// Reads a formula such as "1 + 0.3*x1".
    let parse (text: string) : Result<BoundaryValue, InputError> =
        Require.attempt (fun () -> BoundaryValueFormula.Parse text)
