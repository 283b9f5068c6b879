namespace Bernoulli.Verification

open System
open System.Collections.Generic
open System.Runtime.CompilerServices
open FsCheck
open FsCheck.FSharp
open Bernoulli
open Bernoulli.Limits

/// Generators of your own that the search can move. Whatever is built from these and the library's generators, by the
/// members here or by those of FsCheck, gets special cases, the search and shrinking.
[<AbstractClass; Sealed; Extension>]
type Family =
    static member private Range(allowed: Range<float>, least: float, most: float) : Range<float> =
        let low = Require.within allowed "least value" least
        { Least = low; Most = Require.within { allowed with Least = low } "largest value" most }

    static member private Numbers(spacing: Numbers.Spacing, range: Range<float>) : Source<float> =
        let plainest =
            [ 1.0; 0.0 ]
            |> List.tryFind (fun value -> range.Least <= value && value <= range.Most)
            |> Option.defaultValue (Numbers.middle spacing range)

        Numbers.source "number" spacing range [ plainest ]

    /// Numbers spread evenly over a range. Its ends are special cases.
    static member Between(least: float, most: float) : Arbitrary<float> =
        Source.arbitrary (Family.Numbers(Numbers.Even, Family.Range(coordinate, least, most)))

    /// Positive numbers spread evenly in the logarithm. The ends of the range are special cases.
    static member Logarithmic(least: float, most: float) : Arbitrary<float> =
        Source.arbitrary (Family.Numbers(Numbers.Logarithmic, Family.Range(magnitude, least, most)))

    /// The cases that a function makes from 1 to 50 parameters, each in a range given as (least, most). Parameters that
    /// it refuses with InvalidInputException, as a polygon that crosses itself is refused, give no case.
    static member Of<'T>
        (build: Func<IReadOnlyList<float>, 'T>, [<ParamArray>] ranges: struct (float * float)[])
        : Arbitrary<'T> =
        let build = Require.notNull "function" build

        Require.count { Least = 1; Most = 50 } "number of parameters" (Require.notNull "ranges" ranges).Length
        |> ignore<int>

        let parameters =
            [ for struct (least, most) in ranges ->
                  let source = Family.Numbers(Numbers.Even, Family.Range(coordinate, least, most))
                  Source.generator { source with Traits = fun value -> [ "parameter", value ] } ]

        let attempt =
            Gen.sequenceToArray parameters
            |> Gen.map (fun values -> Require.attempt (fun () -> build.Invoke(Array.AsReadOnly values)))

        let rec insist (attempts: int) =
            attempt
            |> Gen.bind (function
                | Ok case -> Gen.constant case
                | Error refusal when attempts = 1 ->
                    Require.refuse
                        "function"
                        $"It refused all the parameters that were tried. The last time: {refusal.Message}"
                | Error _ -> insist (attempts - 1))

        Arb.fromGen (insist 200)

    /// The cases that pass a test.
    [<Extension>]
    static member Where<'T>(cases: Arbitrary<'T>, test: Func<'T, bool>) : Arbitrary<'T> =
        Arb.filter (Require.notNull "test" test).Invoke (Require.notNull "cases" cases)

    /// The images of the cases under a function.
    [<Extension>]
    static member Select<'T, 'U>(cases: Arbitrary<'T>, change: Func<'T, 'U>) : Arbitrary<'U> =
        Arb.fromGen (Gen.map (Require.notNull "function" change).Invoke (Require.notNull "cases" cases).Generator)

    /// Pairs of one case from each. In F#, Arb.zip gives the same as an ordinary tuple.
    [<Extension>]
    static member And<'T, 'U>(first: Arbitrary<'T>, second: Arbitrary<'U>) : Arbitrary<struct ('T * 'U)> =
        Fluent.Arb.Zip(Require.notNull "first cases" first, Require.notNull "second cases" second)

    /// The special cases of both, and their random cases equally often.
    [<Extension>]
    static member Or<'T>(first: Arbitrary<'T>, second: Arbitrary<'T>) : Arbitrary<'T> =
        (Require.notNull "second cases" second).Generator
        |> Source.mixture (Require.notNull "first cases" first).Generator
        |> Arb.fromGen

/// Generators of your own, for F#. Combine them with FsCheck's Arb.zip and Arb.filter.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Family =
    /// The cases that a function makes from parameters, each in a range given as (least, most).
    let ofParameters
        (ranges: (float * float) list)
        (build: IReadOnlyList<float> -> 'T)
        : Result<Arbitrary<'T>, InputError> =
        Require.attempt (fun () ->
            Family.Of(
                Func<_, _> build,
                [| for least, most in Require.notNull "ranges" ranges -> struct (least, most) |]
            ))
