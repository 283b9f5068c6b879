namespace Bernoulli

/// Reads a flux from text.
[<AbstractClass; Sealed>]
type FluxFormula =
    /// A formula in x1 and x2, or x and y, as a paper, Python or MATLAB would spell it, of at most 1,000 characters and
    /// 32 levels of nesting. One that mentions neither coordinate gives a constant flux.
    static member Parse(text: string) : Flux =
        let term = FormulaText.read "flux" (Grammar.formula Vocabulary.coordinates) text

        if term.Varies then
            Flux.Of(Term.asFunction text term)
        else
            Flux.Constant(term.At.Invoke(0.0, 0.0))

    /// A formula with no variable, under the name of what it should be.
    static member internal Number(name: string, text: string) : float =
        (FormulaText.read name (Grammar.formula []) text).At.Invoke(0.0, 0.0)

    static member internal IsNumber(text: string) : bool =
        Result.isOk (Require.attempt (fun () -> FluxFormula.Number("number", text)))

/// Flux formulas, for F#.
[<RequireQualifiedAccess>]
module FluxFormula =
    /// Reads a formula such as "1 + 0.5*x2".
    let parse (text: string) : Result<Flux, InputError> =
        Require.attempt (fun () -> FluxFormula.Parse text)
