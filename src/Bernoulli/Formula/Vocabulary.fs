/// The names that a formula may use, as papers, Python and MATLAB spell them.
module internal Bernoulli.Vocabulary

open System

[<NoEquality; NoComparison>]
type Meaning =
    | Quantity of Term
    | Unary of (float -> float)
    | Binary of (float -> float -> float)
    /// A function of two or more arguments.
    | Folded of (float -> float -> float)

/// Each entry has its spellings, the usual one first.
type Names = (string * Meaning) list

let coordinates: Names = [ "x1 x", Quantity Term.first; "x2 y", Quantity Term.second ]

let parameter: Names = [ "t theta θ phi varphi φ", Quantity Term.first ]

let private shared: Names =
    [ "pi π", Quantity(Term.constant Math.PI)
      "e", Quantity(Term.constant Math.E)
      "exp", Unary exp
      "log ln", Unary log
      "log10", Unary log10
      "log2", Unary Math.Log2
      "sqrt", Unary sqrt
      "cbrt", Unary Math.Cbrt
      "abs fabs", Unary abs
      "sign sgn", Unary(fun value -> if value = 0.0 || Double.IsNaN value then value else Math.CopySign(1.0, value))
      "sin", Unary sin
      "cos", Unary cos
      "tan", Unary tan
      "sind", Unary(fun degrees -> Double.SinPi(degrees / 180.0))
      "cosd", Unary(fun degrees -> Double.CosPi(degrees / 180.0))
      "tand", Unary(fun degrees -> Double.TanPi(degrees / 180.0))
      "sec", Unary(fun angle -> 1.0 / cos angle)
      "csc", Unary(fun angle -> 1.0 / sin angle)
      "cot", Unary(fun angle -> 1.0 / tan angle)
      "asin arcsin", Unary asin
      "acos arccos", Unary acos
      "atan arctan", Unary atan
      "sinh", Unary sinh
      "cosh", Unary cosh
      "tanh", Unary tanh
      "sech", Unary(fun value -> 1.0 / cosh value)
      "asinh arcsinh", Unary Math.Asinh
      "acosh arccosh", Unary Math.Acosh
      "atanh arctanh", Unary Math.Atanh
      "erf", Unary MathNet.Numerics.SpecialFunctions.Erf
      "atan2 arctan2", Binary atan2
      "pow power", Binary( ** )
      "hypot", Binary(fun first second -> Double.Hypot(first, second))
      "min minimum", Folded min
      "max maximum", Folded max ]

let private spellings (variables: Names) : (string * Meaning) list =
    [ for names, meaning in variables @ shared do
          for name in names.Split ' ' -> name, meaning ]

/// "np.Exp", "\exp" and "exp" are one name, as are "x_{1}", "X₁", "x(1)" and "x1".
let plain (typed: string) : string =
    typed[typed.IndexOf '.' + 1 ..].ToLowerInvariant()
    |> String.map (fun c -> if c >= '₀' && c <= '₉' then char (int c - int '₀' + int '0') else c)
    |> String.filter Char.IsLetterOrDigit

let tryFind (variables: Names) (typed: string) : Meaning option =
    let name = plain typed

    spellings variables
    |> List.tryPick (fun (known, meaning) -> if known = name then Some meaning else None)

/// Whether one letter was added, dropped or changed, or two were swapped.
let private isSlip (typed: string) (known: string) : bool =
    let shortened (word: string) =
        word :: List.init word.Length (fun i -> word.Remove(i, 1))

    min typed.Length known.Length > 2
    && List.exists (fun word -> List.contains word (shortened known)) (shortened typed)

/// What to write in place of a name that is not known.
let advice (variables: Names) (typed: string) : string =
    let name, known = plain typed, spellings variables

    let joined =
        [ for first, meaning in known do
              if name.StartsWith(first, StringComparison.Ordinal) then
                  match meaning, tryFind variables name[first.Length ..] with
                  | Unary _, Some(Quantity _) -> $"{first}({name[first.Length ..]})"
                  | Quantity _, Some _ -> $"{first}*{name[first.Length ..]}"
                  | _ -> () ]

    let usual =
        match name.TrimEnd [| '0' .. '9' |] with
        | "r" when variables.Length = 2 -> [ "hypot(x1,x2)" ]
        | "frac" -> [ @"\frac{1}{2}, with braces" ]
        | "lambda" -> [ "only the expression" ]
        | _ -> []

    match usual @ joined @ List.filter (isSlip name) (List.map fst known) with
    | spelling :: _ -> $"'{typed}' is not known; write {spelling}"
    | [] ->
        let names = variables @ shared |> List.map (fun (names, _) -> names.Split(' ')[0])
        $"""'{typed}' is not one of {String.Join(", ", names)}"""
