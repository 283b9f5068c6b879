namespace Bernoulli.Verification

open System
open System.Collections
open System.Globalization
open System.Runtime.CompilerServices
open System.Text.RegularExpressions
open Bernoulli

module internal CaseGrammar =
    let rec format (value: objnull) : string =
        let listed (items: seq<objnull>) = String.Join("; ", Seq.map format items)

        match value with
        | null -> "null"
        | :? string as word -> word
        | :? float as number -> Require.show number
        | :? Region as region -> RegionFormula.Format region
        | :? RingProblem
        | :? PatchProblem ->
            let region =
                match value with
                | :? RingProblem as ring -> ring.Region
                | _ -> (unbox<PatchProblem> value).Region

            (string value).Replace(string region, RegionFormula.Format region)
        | :? ITuple as tuple -> listed (Seq.init tuple.Length (fun i -> tuple[i]))
        | :? IEnumerable as items -> $"[{listed (Seq.cast items)}]"
        | other -> string other

    let private refuse (text: string) (kind: string) : 'T =
        Require.refuse
            "text"
            $"\"{Prose.shortened text}\" is not the text of {kind}; give the WorstCase of an evidence, as it is."

    let private fields (kind: string) (pattern: string) (text: string) : string list =
        let found =
            Regex.Match(text.Trim(), $"^{pattern}$", RegexOptions.CultureInvariant ||| RegexOptions.Singleline)

        if found.Success then
            [ for group in Seq.tail found.Groups -> group.Value ]
        else
            refuse text kind

    let private number (text: string) : float =
        match Double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture) with
        | true, value -> value
        | _ -> refuse text "a number"

    let private whole (text: string) : int =
        match Int32.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture) with
        | true, value -> value
        | _ -> refuse text "a whole number"

    let private points (text: string) : Point[] =
        [| for found in Regex.Matches(text, @"\(([^,]*), ([^)]*)\)") ->
               { X1 = number found.Groups[1].Value; X2 = number found.Groups[2].Value } |]

    let private under (kind: string) (value: string) (problem: 'Problem :> IProblem) : 'Problem =
        problem.WithCondition(
            if kind = "flux" then
                GivenFlux(FluxFormula.Parse value)
            else
                Condition.OfVolume(number value)
        )
        :?> 'Problem

    let private wall (text: string) : Problem =
        let found = fields "a problem" @"a = (\S+), centre (\S+), (flux|volume) (.*), dimension (\d+)" text

        Problem.Create(number found[0]).WithCentre(number found[1]).WithDimension(whole found[4])
        |> under found[2] found[3]

    let private ring (text: string) : RingProblem =
        let found =
            fields "a ring problem" "(exterior|interior) of (.*), (flux|volume) (.*?)(?:, boundary value (.*))?" text

        let region = RegionFormula.Parse found[1]

        let problem =
            (if found[0] = "exterior" then RingProblem.Exterior region else RingProblem.Interior region)
            |> under found[2] found[3]

        if found[4] = "" then
            problem
        else
            problem.WithBoundaryValue(BoundaryValueFormula.Parse found[4])

    let private patch (text: string) : PatchProblem =
        let found = fields "a patch problem" "patch (.*), (flux|volume) (.*)" text
        PatchProblem.Over(RegionFormula.Parse found[0]) |> under found[1] found[2]

    let private regionPair (text: string) : RegionPair =
        let found = fields "two nested regions" "(.*) inside (.*)" text
        let inner, outer = RegionFormula.Parse found[0], RegionFormula.Parse found[1]

        if inner.ExcessOver outer < 0.0 then
            RegionPair(inner, outer)
        else
            refuse text "two nested regions"

    let private nestedPair (text: string) : NestedPair =
        let found = fields "two nested problems" @"(.*), inside a = (\S+)" text
        let inner = wall found[0]
        let ratio = Numbers.rounded 12 (inner.WithHalfLength(number found[1]).HalfLength / inner.HalfLength)

        if ratio > 1.0 then
            { inner = inner; ratio = ratio }
        else
            refuse text "two nested problems"

    let private polygon (text: string) : FeasiblePolygon =
        let found = fields "a problem with a polygon" "(.*), control points (.*)" text
        FeasiblePolygon(wall found[0], Outline.plainest, ControlPolygon.Create(points found[1]))

    let private perturbation (text: string) : Perturbation =
        let found = fields "a polygon with a direction" "(.*), direction (.*)" text
        Perturbation(polygon found[0], points found[1])

    let private readers: (Type * (string -> objnull)) list =
        let reader (read: string -> 'T) = typeof<'T>, read >> box

        [ reader number
          reader whole
          reader RegionFormula.Parse
          reader FluxFormula.Parse
          reader wall
          reader ring
          reader patch
          reader regionPair
          reader nestedPair
          reader polygon
          reader perturbation ]

    /// A value of a type from the first of some parts of a text, and the other parts.
    let rec read (parts: string list) (kind: Type) : objnull * string list =
        match parts, readers |> List.tryFind (fst >> (=) kind) with
        | _ when kind.IsGenericType && typeof<ITuple>.IsAssignableFrom kind ->
            let items, rest = kind.GetGenericArguments() |> Array.mapFold read parts
            Activator.CreateInstance(kind, items), rest
        | first :: rest, Some(_, reader) -> reader first, rest
        | [], Some _ ->
            Require.refuse "text" $"The text ends where a {kind.Name} should follow; ask for a shorter tuple."
        | _ -> Require.refuse "type" $"A {kind.Name} cannot be read from text; take the case itself from the evidence."

/// Cases as text, the same in every culture.
[<AbstractClass; Sealed>]
type CaseText =
    /// The text of a case, as evidence gives it. Semicolons part the items of a tuple, and a type of your own gives its
    /// ToString.
    static member Format<'T>(case: 'T) : string =
        // A user's own type formats its numbers in the current culture.
        let culture = CultureInfo.CurrentCulture
        CultureInfo.CurrentCulture <- CultureInfo.InvariantCulture

        try
            CaseGrammar.format (box case)
        finally
            CultureInfo.CurrentCulture <- culture

    /// Reads that text back: a number, a flux, a region, a problem of any kind, any other case of the library's
    /// generators, or a tuple of these. A region comes back to rounding.
    static member Parse<'T>(text: string) : 'T =
        match CaseGrammar.read (List.ofArray ((Require.notNull "text" text).Split ';')) typeof<'T> with
        | case, [] -> unbox<'T> case
        | _, rest ->
            Require.refuse
                "text"
                $"The text goes on with \"{Prose.shortened rest.Head}\"; ask for a tuple of all its parts."
