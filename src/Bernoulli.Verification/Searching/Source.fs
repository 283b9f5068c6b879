namespace Bernoulli.Verification

open System
open FsCheck
open FsCheck.FSharp
open Bernoulli

/// A value as one point of a family with parameters in the unit cube. The search moves it within that family.
[<NoEquality; NoComparison>]
type internal Chart<'T> =
    {
        /// The kind of its values, such as "triangle"; empty for plain numbers.
        Name: string
        Parameters: float[]
        /// None where the parameters give no value of the source.
        Build: float[] -> 'T option
    }

/// A value with the charts that pass through it. A square is both a rectangle and a quadrilateral.
[<NoEquality; NoComparison>]
type internal Choice<'T> = { Value: 'T; Charts: Chart<'T> list }

/// What a generator of this library draws from.
[<NoEquality; NoComparison>]
type internal Source<'T> =
    {
        /// The values at which inequalities tend to be sharp, the most telling first.
        Specials: Lazy<Choice<'T>[]>
        Random: Random -> Choice<'T>
        Admits: 'T -> bool
        Simpler: 'T -> seq<'T>
        /// Numbers whose ranges say what was covered.
        Traits: 'T -> (string * float) list
        /// What it costs to make a value and to measure it, in the units of a search's budget.
        Work: 'T -> int
    }

/// One use of a source while a case was generated. Its key is the random number that FsCheck gave it.
[<NoEquality; NoComparison>]
type internal Draw = { Key: int64; Source: Source<objnull>; Choice: Choice<objnull>; IsSpecial: bool }

/// What a check decides while a case is generated.
[<NoEquality; NoComparison>]
type internal Answers =
    {
        /// The value of a draw from a source, given its key.
        Draw: Source<objnull> -> int64 -> objnull
        /// Which of its parts a mixture takes, given the part that chance chose.
        Part: obj -> int -> int
    }

/// While a check generates a case, it answers each draw itself. So it can give special values, and later generate the
/// case again with one value moved. That passes through whatever FsCheck has built on the source, filters included.
[<AbstractClass; Sealed>]
type internal Interception =
    [<ThreadStatic; DefaultValue>]
    static val mutable private answers: Answers option

    static member Answers: Answers option = Interception.answers

    static member During(answers: Answers, generate: unit -> 'T) : 'T =
        let outer = Interception.answers
        Interception.answers <- Some answers

        try
            generate ()
        finally
            Interception.answers <- outer

module internal Source =
    /// Outside a check, one draw in so many is special.
    let private drawsPerSpecial: int = 8

    let randomOf (key: int64) : Random = Random(int (key ^^^ (key >>> 32)))

    let private untyped (source: Source<'T>) : Source<objnull> =
        let boxed (choice: Choice<'T>) : Choice<objnull> =
            { Value = box choice.Value
              Charts =
                [ for chart in choice.Charts ->
                      { Name = chart.Name
                        Parameters = chart.Parameters
                        Build = chart.Build >> Option.map box } ] }

        { Specials = lazy (Array.map boxed source.Specials.Value)
          Random = source.Random >> boxed
          Admits = fun value -> value :? 'T && source.Admits(unbox value)
          Simpler = unbox >> source.Simpler >> Seq.map box
          Traits = unbox >> source.Traits
          Work = unbox >> source.Work }

    let generator (source: Source<'T>) : Gen<'T> =
        let shown = untyped source

        let draw (key: int64) =
            match Interception.Answers with
            | Some answers -> unbox<'T>(answers.Draw shown key)
            | None ->
                let random = randomOf key

                if random.Next drawsPerSpecial = 0 && source.Specials.Value.Length > 0 then
                    source.Specials.Value[random.Next source.Specials.Value.Length].Value
                else
                    (source.Random random).Value

        Gen.choose64 (0L, Int64.MaxValue - 1L) |> Gen.map draw

    let arbitrary (source: Source<'T>) : Arbitrary<'T> =
        Arb.fromGenShrink (generator source, source.Simpler)

    /// The cases of two generators, equally often. A check chooses the part itself, to try the special cases of both.
    let mixture (first: Gen<'T>) (second: Gen<'T>) : Gen<'T> =
        let parts = [| first; second |]

        Gen.choose (0, 1)
        |> Gen.bind (fun chance ->
            parts[Interception.Answers |> Option.fold (fun part answers -> answers.Part parts part) chance])

    /// A bound on the attempts at one value, since a family or a filter may have none.
    let mostAttempts: int = 2_000

    let refuseEmpty () : 'T =
        Require.refuse "cases" $"None of {mostAttempts} attempts gave a case; give a wider family, or a looser filter."

    /// The first attempt that gives a value.
    let insist (attempt: unit -> 'T option) : 'T =
        Seq.init mostAttempts (fun _ -> attempt ()) |> Seq.tryPick id |> Option.defaultWith refuseEmpty
