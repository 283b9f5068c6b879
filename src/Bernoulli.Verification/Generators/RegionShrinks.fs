/// Simpler regions: with fewer pieces, fewer corners and rounder numbers.
module internal Bernoulli.Verification.RegionShrinks

open System
open System.Globalization
open System.Text.RegularExpressions
open Bernoulli

let private ofCorners (corners: Point list) : seq<Point list> =
    let rounded decimals = Forms.roundedPoint decimals

    let isTwin (first: Point) (second: Point) =
        first.X1 = second.X1 && abs first.X2 = abs second.X2

    // A corner goes with its mirror image too, so that a symmetric region can shrink.
    seq {
        yield List.map (rounded 0) corners

        for corner in corners do
            yield List.except [ corner ] corners
            yield corners |> List.filter (isTwin corner >> not)

        yield List.map (rounded 1) corners

        for decimals, corner in List.allPairs [ 0; 1 ] corners do
            yield corners |> List.map (fun other -> if isTwin corner other then rounded decimals other else other)
    }

let private fraction: Regex = Regex(@"\d+\.\d+(e-\d+)?", RegexOptions.CultureInvariant)

/// The same text with fewer decimals, which keeps the region near where the search found it.
let private roundings (region: Region) : seq<Result<Region, InputError>> =
    seq {
        for text in Option.toList region.Spelling do
            for decimals in [ 1; 2; 3; 4; 6 ] do
                let shorter (number: Match) =
                    Forms.number decimals (Double.Parse(number.Value, CultureInfo.InvariantCulture))

                Require.attempt (fun () -> Forms.read (fraction.Replace(text, shorter)))
    }

let private ofPiece (piece: Region) : seq<Result<Region, InputError>> =
    let reach x1 x2 = piece.Support { X1 = x1; X2 = x2 }

    let centre =
        { X1 = (reach 1.0 0.0 - reach -1.0 0.0) / 2.0
          X2 = (reach 0.0 1.0 - reach 0.0 -1.0) / 2.0 }

    let wide, high = reach 1.0 0.0 - centre.X1, reach 0.0 1.0 - centre.X2

    // A smooth piece becomes the polygon through some of its points.
    let corners () =
        let outline = piece.loops[0].Outline

        [ for count in [ 3; 4; 6 ] ->
              [ for k in 0 .. count - 1 ->
                    piece.loops[0].Place outline[k * (outline.Length - 1) / count] |> Forms.roundedPoint 1 ] ]

    seq {
        for decimals in [ 0; 1 ] do
            let size = Forms.rounded decimals

            for place in [ RegionKinds.origin; Forms.roundedPoint decimals centre ] do
                yield Require.attempt (fun () -> Region.Disc(size (Math.Max(wide, high)), place))

            yield Region.ellipse (size wide) (size high)

        let polygons = if piece.Corners.Count > 0 then ofCorners (List.ofSeq piece.Corners) else corners ()
        yield! Seq.map Region.polygon polygons
    }

/// Each is of the kind and has a shorter spelling, so shrinking ends.
let simpler (admits: Region -> bool) (region: Region) : seq<Region> =
    let pieces = List.ofSeq region.Pieces

    let length (other: Region) =
        other.Spelling |> Option.fold (fun _ text -> text.Length) Int32.MaxValue

    seq {
        for index in 0 .. pieces.Length - 1 do
            yield Region.union (List.removeAt index pieces)

        yield! roundings region

        for index, piece in List.indexed pieces do
            for other in ofPiece piece |> Seq.choose Result.toOption do
                yield Region.union (List.updateAt index other pieces)
    }
    |> Seq.choose Result.toOption
    |> Seq.distinct
    |> Seq.filter (fun candidate -> length candidate < length region && admits candidate)
