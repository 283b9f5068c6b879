/// The grammar of formulas in up to two variables. It can only do arithmetic. What a paper and a program would read
/// differently is refused, with the spellings to choose from.
module internal Bernoulli.Grammar

open System
open FParsec
open Bernoulli.Tokens
open Bernoulli.Vocabulary

/// After an exponent or a radicand with no brackets, nothing tells where it ends.
let private endsClearly (advice: string) : Parser<unit> =
    refuseAt (previousCharSatisfies (isNoneOf " )]}|") >>. satisfy (fun c -> isLetter c || c = '(')) advice

/// A variable or a constant. Nothing is consumed at any other name.
let private quantity (variables: Names) : Parser<Term> =
    let subscripted = anyOf "[(" >>. digit >>. anyOf "])"

    lookAhead word
    >>=? fun name ->
        match tryFind variables name with
        | Some(Quantity term) ->
            word
            >>. (if term.Varies then
                     refuseAt subscripted "write x1 for the first coordinate and x2 for the second, and * for a product"
                 else
                     preturn ())
            >>. spaces
            >>% term
        | _ -> pzero

let private call (variables: Names) (sum: Parser<Term>) : Parser<Term> =
    // LaTeX prints no braces, so \sin{\pi}x looks like the sine of πx.
    let listed (name: string) =
        let within (pair: string) =
            bracketed [ pair ] (sepBy1 sum (symbol ','))

        match name with
        | "sqrt" -> refuseAt (pchar '[') "write cbrt(…), or a power such as ^(1/4)" >>. (within "()" <|> within "{}")
        | _ ->
            within "()"
            <|> (within "{}" .>> refuseAt (quantity variables) $"put the argument of {name} in parentheses")

    // As in cos 2t.
    let bare (name: string) =
        let advice = $"put the argument of {name} in parentheses"

        (pipe2 (number <|> quantity variables) (many (quantity variables)) (List.fold (Term.binary (*)))
         <|> failHere advice)
        .>> refuseAt (toThe <|> times <|> over <|> skipChar '(' <|> (superscript >>% ())) advice

    // As in sin²x. The power −1 could mean the inverse.
    let ownPower (name: string) =
        refuseAt
            (pchar '⁻' <|> (pchar '^' >>. optional (anyOf "{(") >>. pchar '-'))
            $"write 1/{name}(…), or name the inverse, as in asin"
        >>. opt (superscript <|> (skipChar '^' >>. (bracketed [ "{}" ] number <|> number) <?> ""))

    let applied (name: string) (meaning: Meaning) (arguments: Term list) =
        match meaning, arguments with
        | Unary apply, [ argument ] -> preturn (Term.unary apply argument)
        | Binary apply, [ first; second ] -> preturn (Term.binary apply first second)
        | Folded apply, _ :: _ :: _ -> preturn (List.reduce (Term.binary apply) arguments)
        | Unary _, _ when name = "log" ->
            failHere "log takes one argument; write log(x)/log(b) for a base, and 1.5 for 1,5"
        | Unary _, [ _; _ ] when name.EndsWith("tan", StringComparison.Ordinal) && name[0] = 'a' ->
            failHere $"{name} takes one argument; write atan2(y, x) for an angle"
        | Unary _, _ -> failHere $"{name} takes one argument; write a decimal point, as in 1.5"
        | _ -> failHere $"{name} takes two arguments; write {name}(a, b)"

    lookAhead word
    >>= fun typed ->
        match plain typed, tryFind variables typed with
        | ("frac" | "dfrac" | "tfrac"), _ ->
            word >>. spaces >>. pipe2 (bracketed [ "{}" ] sum) (bracketed [ "{}" ] sum) (Term.binary (/))
        | _, None -> failHere (advice variables typed)
        | name, Some meaning ->
            pipe2
                (word >>. spaces >>. ownPower name)
                ((listed name <|> (bare name |>> List.singleton)) >>= applied name meaning)
                (fun power value -> Option.fold (Term.binary ( ** )) value power)

/// Powers bind tighter than a sign and group to the right: -x2^2 is -(x2^2), and 2^3^2 is 2^9.
let formula (variables: Names) : Parser<Term> =
    let sum, sumRef = createParserForwardedToRef ()
    let signed, signedRef = createParserForwardedToRef ()
    let group = bracketed [ "()"; "[]"; "{}" ] sum
    let norm = userStateSatisfies (fun place -> not place.HasY) >>. symbol '|' >>. symbol 'x' >>. symbol '|'

    let size =
        refuseAt norm "write hypot(x1,x2) for the distance from (0, 0), or |x1|"
        >>. between (symbol '|') (symbol '|') (nested (fun _ -> true) sum)
        |>> Term.unary abs

    let root =
        symbol '√' >>. (group <|> number <|> quantity variables) .>> endsClearly "write sqrt(…)"
        |>> Term.unary sqrt

    let atom = choice [ number; quantity variables; call variables sum; group; size; root ]

    // Nobody means x^(2y) by x^2y, but e^2x is meant both ways.
    let exponent (root: Term) =
        let ofMatlab =
            followedByString ".^" <?> "" >>. toThe >>. opt (symbol '-') .>>. atom
            .>> refuseAt toThe "MATLAB groups powers to the left and others to the right; add parentheses"
            |>> fun (minus, size) -> if minus.IsSome then Term.unary (~-) size else size

        ofMatlab <|> (toThe >>. nested id signed)
        >>= fun raised ->
            if root.Varies && not raised.Varies then
                preturn raised
            else
                endsClearly "write e^(2*x) or e^2*x, whichever is meant" >>% raised

    let power =
        atom >>= fun root -> opt (superscript <|> exponent root) |>> Option.fold (Term.binary ( ** )) root

    signedRef.Value <-
        (symbol '-' >>. nested id signed |>> Term.unary (~-))
        <|> (symbol '+' >>. nested id signed)
        <|> power
        <?> "a number, a name or '('"

    // A product needs no sign, unless a number comes next.
    let beside =
        nextCharSatisfies (fun c -> isLetter c || isAnyOf "([{\\√" c)
        <|> (userStateSatisfies (fun place -> not place.IsBetweenBars) >>. nextCharSatisfies ((=) '|'))

    let divisor = over >>. signed .>> refuseAt beside "write 1/(2*x) or 1/2*x, whichever is meant"

    let product =
        many (
            ((times <|> beside) >>. signed |>> fun factor -> (*), factor)
            <|> (divisor |>> fun factor -> (/), factor)
        )
        |> pipe2 signed
        <| List.fold (fun left (apply, right) -> Term.binary apply left right)

    sumRef.Value <-
        chainl1 product ((anyOfSigns [ "+" ] >>% Term.binary (+)) <|> (anyOfSigns [ "-" ] >>% Term.binary (-)))

    sum
