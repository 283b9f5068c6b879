/// Random numbers of few digits, so that a counterexample can be typed in again, and how they shrink.
module internal Bernoulli.Verification.Numbers

open System
open System.Globalization
open FsCheck
open FsCheck.FSharp
open Bernoulli.Limits

let rounded (digits: int) (value: float) : float =
    Double.Parse(value.ToString($"e{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)

let private digitsOf (value: float) : int =
    [ 1; 2; 3 ] |> List.tryFind (fun digits -> rounded digits value = value) |> Option.defaultValue 4

let private clamp (range: Range<float>) (value: float) : float =
    Math.Clamp(value, range.Least, range.Most)

let private share: Gen<float> = Gen.choose (0, 10_000) |> Gen.map (fun k -> float k / 10_000.0)

let uniform (least: float) (most: float) : Gen<float> =
    share |> Gen.map (fun t -> rounded 2 (Double.Lerp(least, most, t)))

/// Uniform in the logarithm.
let spread (range: Range<float>) : Gen<float> =
    share |> Gen.map (fun t -> clamp range (rounded 3 (range.Least * (range.Most / range.Least) ** t)))

/// Values with fewer digits, or with as many and nearer to the plainest; so shrinking ends.
let simpler (range: Range<float>) (plainest: float) (value: float) : float list =
    let target = clamp range plainest

    let rank candidate =
        (if candidate = target then 0 else digitsOf candidate), abs (candidate - target)

    [ target
      for digits in 1..3 do
          rounded digits ((value + target) / 2.0)
          rounded digits value ]
    |> List.filter (fun candidate -> clamp range candidate = candidate && rank candidate < rank value)
    |> List.distinct

let arbitrary (range: Range<float>) (plainest: float) : Arbitrary<float> =
    Arb.fromGenShrink (spread range, simpler range plainest >> Seq.ofList)
