namespace Bernoulli.Verification

open System
open System.Collections.Generic
open FsCheck
open FsCheck.FSharp
open Bernoulli

/// A case with the draws that made it, so that it can be made again with other values for them.
[<NoEquality; NoComparison>]
type internal Recipe<'T> =
    {
        Case: 'T
        /// The draws that the case depends on.
        Draws: Draw list
        /// Generates it with these values for those draws. None if a filter then rejects it.
        Remake: objnull list -> 'T option
    }

    member this.Values: objnull list = this.Draws |> List.map _.Choice.Value

/// Which special case to make. Its parts are those that it takes of the mixtures, in the order in which it meets them;
/// of any further mixture it takes the first.
type internal SpecialIndex = { Index: int; Parts: int list }

/// A generator asked for a value that its recipe does not have.
exception internal OffRecipeException

module internal Recipe =
    /// FsCheck's size, which the generators of this library ignore.
    let private size: int = 50

    /// Later draws are random, so that a filter which rejects a special value is satisfied in the end.
    let private mostSpecialDraws: int = 8

    /// The change of a parameter that shows whether the case depends on a draw.
    let private nudge: float = 1e-6

    /// FNV-1a over the seed, the case number and the id, so that no case depends on any other.
    let private randomOf (id: string, seed: int64) (index: int) : Rnd =
        $"{uint64 seed}/{index}/{id}"
        |> Seq.fold (fun hash letter -> (hash ^^^ uint64 letter) * 0x100000001b3UL) 0xcbf29ce484222325UL
        |> Rnd

    /// The case, and the number of mixtures whose part was prescribed.
    let private generate
        (generator: Gen<'T>)
        (random: Rnd)
        (special: SpecialIndex option)
        (draw: Source<objnull> -> int64 -> objnull)
        : 'T * int =
        let mixtures, choices = ResizeArray<obj>(), ref 0

        let part (mixture: obj) (chance: int) =
            choices.Value <- choices.Value + 1

            match special with
            | Some wanted when choices.Value <= mostSpecialDraws ->
                if not (mixtures.Contains mixture) then
                    mixtures.Add mixture

                List.tryItem (mixtures.IndexOf mixture) wanted.Parts |> Option.defaultValue 0
            | _ -> chance

        let sample () =
            Gen.sampleWithSeed random size 1 generator |> Seq.head

        let case = Interception.During({ Draw = draw; Part = part }, sample)
        case, mixtures.Count

    /// A source may be made anew for each case, and depend on an earlier draw. It is then asked whether a value is its.
    let private replay
        (run: (Source<objnull> -> int64 -> objnull) -> 'T * int)
        (values: Map<int64, Draw * objnull>)
        : 'T option =
        let answer (source: Source<objnull>) (key: int64) =
            match values.TryFind key with
            | Some(draw, value) when obj.ReferenceEquals(draw.Source, source) || source.Admits value -> value
            | _ -> raise OffRecipeException

        try
            Some(fst (run answer))
        with
        | OffRecipeException
        | :? InvalidInputException -> None

    let private make (generator: Gen<'T>) (random: Rnd) (special: SpecialIndex option) : Recipe<'T> * int =
        let made, run = ResizeArray<Draw>(), generate generator random special

        // Each draw steps through its specials at its own pace, so that any two meet in many combinations.
        let answer (source: Source<objnull>) (key: int64) =
            let draw =
                match special with
                | _ when made.Count >= mostSpecialDraws * Source.mostAttempts -> Source.refuseEmpty ()
                | Some { Index = index } when made.Count < mostSpecialDraws && source.Specials.Value.Length > 0 ->
                    let count = source.Specials.Value.Length
                    let choice = source.Specials.Value[(index + made.Count * (index / count)) % count]
                    { Key = key; Source = source; Choice = choice; IsSpecial = true }
                | _ ->
                    { Key = key
                      Source = source
                      Choice = source.Random(Source.randomOf key)
                      IsSpecial = false }

            made.Add draw
            draw.Choice.Value

        let case, mixtures = run answer

        let withChanges = List.fold (fun values (draw: Draw, value) -> Map.add draw.Key (draw, value) values)
        let given = withChanges Map.empty [ for draw in made -> draw, draw.Choice.Value ]
        let remake = withChanges given >> replay run

        let nudged (draw: Draw) =
            draw.Choice.Charts
            |> List.tryPick (fun chart ->
                chart.Build(chart.Parameters |> Array.map (fun each -> each + Math.CopySign(nudge, 0.5 - each))))
            |> Option.map (fun value -> draw, value)

        // A draw that a filter rejected leaves no trace in the case. There may be thousands, so they are found by halves.
        let rec idle (changes: (Draw * objnull) list) =
            if remake changes |> Option.exists (Unchecked.equals case) then
                [ for draw, _ in changes -> draw.Key ]
            elif changes.Length = 1 then
                []
            else
                List.collect idle (List.splitInto 2 changes)

        let rejected = if made.Count > 1 then Set(idle (List.choose nudged (List.ofSeq made))) else Set.empty
        let draws = made |> Seq.filter (fun draw -> not (rejected.Contains draw.Key)) |> List.ofSeq
        { Case = case; Draws = draws; Remake = List.zip draws >> remake }, mixtures

    /// The random case of this number.
    let random (run: string * int64) (generator: Gen<'T>) (index: int) : Recipe<'T> =
        fst (make generator (randomOf run index) None)

    /// So many cases let each special of one number meet each of another.
    let private leastCombinations: int = 9

    /// So many ways through the mixtures of a generator get their special cases.
    let private mostWays: int = 64

    /// The special cases, without repeats. Two draws of shapes meet both as equals and as neighbours in their list. The
    /// parts of a mixture take turns.
    let specials (run: string * int64) (generator: Gen<'T>) : seq<Recipe<'T>> =
        let needed (recipe: Recipe<'T>) =
            match recipe.Draws |> List.map _.Source.Specials.Value.Length |> List.sortDescending with
            | [] -> 0
            | [ only ] -> only
            | most :: next :: _ -> if next > leastCombinations then 2 * most else max most leastCombinations

        seq {
            let seen, ways = ResizeArray<'T>(), HashSet<int list>()
            let pending = Queue [ { Index = 0; Parts = [] }, 1 ]

            while pending.Count > 0 do
                let special, count = pending.Dequeue()
                let recipe, mixtures = make generator (randomOf run (-1 - special.Index)) (Some special)
                let count = max count (needed recipe)

                for further in 0 .. mixtures - special.Parts.Length - 1 do
                    let parts = special.Parts @ List.replicate further 0 @ [ 1 ]

                    if ways.Count < mostWays && ways.Add parts then
                        pending.Enqueue(({ Index = 0; Parts = parts }, 1))

                if special.Index + 1 < count then
                    pending.Enqueue(({ special with Index = special.Index + 1 }, count))

                if recipe.Draws |> List.exists _.IsSpecial && not (seen.Exists(Unchecked.equals recipe.Case)) then
                    seen.Add recipe.Case
                    yield recipe
        }

    /// The same recipe with other choices for its draws.
    let changed (recipe: Recipe<'T>) (choices: Choice<objnull> list) : Recipe<'T> option =
        let draws =
            List.map2 (fun (draw: Draw) choice -> { draw with Choice = choice; IsSpecial = false }) recipe.Draws choices

        recipe.Remake(List.map _.Value choices)
        |> Option.map (fun case -> { recipe with Case = case; Draws = draws })

    /// The charts through a case. Each joins one chart of every draw.
    let charts (recipe: Recipe<'T>) : Chart<Recipe<'T>> list =
        let joined (alternative: int) =
            let own =
                [ for draw in recipe.Draws -> draw.Choice.Charts[min alternative (draw.Choice.Charts.Length - 1)] ]

            let offsets = own |> List.scan (fun sum chart -> sum + chart.Parameters.Length) 0 |> List.pairwise

            let build (parameters: float[]) =
                let choices =
                    List.zip own offsets
                    |> List.choose (fun (chart, (first, beyond)) ->
                        let part = parameters[first .. beyond - 1]

                        chart.Build part
                        |> Option.map (fun value -> { Value = value; Charts = [ { chart with Parameters = part } ] }))

                if choices.Length = own.Length then changed recipe choices else None

            { Name = String.Join(" and ", own |> List.map _.Name |> List.filter ((<>) ""))
              Parameters = own |> List.map _.Parameters |> Array.concat
              Build = build }

        List.init (recipe.Draws |> List.fold (fun most draw -> max most draw.Choice.Charts.Length) 0) joined

    /// The cases in which one draw is simpler.
    let simpler (recipe: Recipe<'T>) : seq<Recipe<'T>> =
        let choices = List.map _.Choice recipe.Draws

        seq {
            for index, draw in List.indexed recipe.Draws do
                for value in draw.Source.Simpler draw.Choice.Value do
                    yield!
                        changed recipe (List.updateAt index { draw.Choice with Value = value } choices) |> Option.toList
        }
