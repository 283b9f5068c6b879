/// Numbers as cases. Random ones have few digits, so that they can be typed in again.
module internal Bernoulli.Verification.Numbers

open System
open System.Globalization
open FsCheck
open Bernoulli.Limits

let rounded (digits: int) (value: float) : float =
    Double.Parse(value.ToString($"e{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)

/// The search moves a number in so many digits, and shrinking tries the fewer ones.
let private searchDigits: int = 12
let private shortDigits: int list = [ 1; 2; 3; 4; 6; 8 ]
let private drawnDigits: int = 3

let private digitsOf (value: float) : int =
    shortDigits
    |> List.tryFind (fun digits -> rounded digits value = value)
    |> Option.defaultValue searchDigits

let private clamp (range: Range<float>) (value: float) : float =
    Math.Clamp(value, range.Least, range.Most)

/// Values with fewer digits, or with as many and nearer to the plainest; so shrinking ends.
let simpler (range: Range<float>) (plainest: float) (value: float) : float list =
    let target = clamp range plainest

    let rank candidate =
        (if candidate = target then 0 else digitsOf candidate), abs (candidate - target)

    [ target
      for digits in shortDigits do
          if digits <= drawnDigits then
              rounded digits ((value + target) / 2.0)

          rounded digits value ]
    |> List.filter (fun candidate -> clamp range candidate = candidate && rank candidate < rank value)
    |> List.distinct

/// How the numbers of a range are spread over the unit interval.
type Spacing =
    | Even
    | Logarithmic

/// The number at a share of a range. It is rounded unless that would move it by much of a narrow range.
let private at (spacing: Spacing) (range: Range<float>) (digits: int) (share: float) : float =
    let value =
        match spacing with
        | Even -> Double.Lerp(range.Least, range.Most, share)
        | Logarithmic -> range.Least * (range.Most / range.Least) ** share

    let narrowness = log10 (abs value / (range.Most - range.Least))
    let more = if narrowness > 0.0 then int (ceil (min narrowness 15.0)) else 0
    clamp range (rounded (min 17 (digits + more)) value)

let private shareOf (spacing: Spacing) (range: Range<float>) (value: float) : float =
    match spacing with
    | _ when range.Least = range.Most -> 0.5
    | Even -> (value - range.Least) / (range.Most - range.Least)
    | Logarithmic -> log (value / range.Least) / log (range.Most / range.Least)

let chosen (spacing: Spacing) (range: Range<float>) (value: float) : Choice<float> =
    { Value = value
      Charts =
        [ { Name = ""
            Parameters = [| shareOf spacing range value |]
            Build = fun shares -> Some(at spacing range searchDigits shares[0]) } ] }

let middle (spacing: Spacing) (range: Range<float>) : float = at spacing range 2 0.5

/// Its special values are those given, of which the first is the plainest, and the ends of the range.
let source (name: string) (spacing: Spacing) (range: Range<float>) (specials: float list) : Source<float> =
    { Specials =
        lazy
            (specials @ [ range.Least; range.Most ]
             |> List.map (clamp range)
             |> List.distinct
             |> List.map (chosen spacing range)
             |> Array.ofList)
      Random = fun random -> chosen spacing range (at spacing range drawnDigits (random.NextDouble()))
      Admits = fun value -> clamp range value = value
      Simpler = simpler range specials.Head >> Seq.ofList
      Traits = fun value -> [ name, value ]
      Work = fun _ -> 0 }

/// Spread evenly.
let between (name: string) (least: float) (most: float) : Gen<float> =
    let range = { Least = least; Most = most }
    Source.generator (source name Even range [ middle Even range ])

/// Spread evenly in the logarithm.
let arbitrary (name: string) (range: Range<float>) (plainest: float) : Arbitrary<float> =
    Source.arbitrary (source name Logarithmic range [ plainest ])
