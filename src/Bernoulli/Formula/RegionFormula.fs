namespace Bernoulli

open System
open FParsec

/// The spellings of regions.
module internal RegionGrammar =
    let private count (name: string) (value: float) : int =
        if Double.IsInteger value && abs value <= float Int32.MaxValue then
            int value
        else
            Require.refuse name $"The {name} is {Require.show value}; give a whole number."

    /// The shapes of two numbers. Each may be followed by a centre.
    let private shapes: (string list * (float -> float -> Region)) list =
        [ [ "rectangle" ], (fun width height -> Region.Rectangle(width, height))
          [ "regular-polygon"; "regular_polygon"; "regularpolygon"; "regular" ],
          (fun sides radius -> Region.RegularPolygon(count "number of sides" sides, radius))
          [ "stadium" ], (fun length radius -> Region.Stadium(length, radius))
          [ "sector" ], (fun radius angle -> Region.Sector(radius, angle))
          [ "lens" ], (fun length width -> Region.Lens(length, width))
          [ "reuleaux" ], (fun sides width -> Region.Reuleaux(count "number of sides" sides, width)) ]

    let private discNames: string list = [ "disc"; "disk"; "circle" ]
    let private operations: string list = [ "rounded"; "offset"; "hull"; "sum" ]

    let names: string[] =
        Array.ofList (discNames @ [ "ellipse"; "curve" ] @ List.collect fst shapes @ operations)

    let private forms: string =
        "disc(R), ellipse(A,B), rectangle(W,H), regular-polygon(N,R), stadium(L,R), sector(R,ANGLE), lens(L,W) and \
         reuleaux(N,W), each with an optional centre X,Y; curve(X(t),Y(t)); rounded(REGION,R), offset(REGION,D), \
         hull(REGION) and sum(REGION,REGION); and well-known text"

    let private call (spellings: string list) (arguments: Tokens.Parser<'T>) : Tokens.Parser<'T> =
        choice (List.map skipStringCI spellings)
        >>. spaces
        >>. between (Tokens.symbol '(') (Tokens.symbol ')') arguments

    /// Gives the text to a piece that has no spelling of its own.
    let private spelled (text: string) (region: Region) : Region =
        match region.loops with
        | [| loop |] when region.Spelling.IsNone && text.Length <= Limits.formulaLength ->
            Region.Of(loop.Spelled(text.Trim()))
        | _ -> region

    /// The piece is built once all the text has been read, so that a mistake in the text is reported first.
    let private piece: Tokens.Parser<unit -> Region> =
        let number = Grammar.formula [] |>> _.At.Invoke(0.0, 0.0)
        let coordinate, comma = Grammar.formula Vocabulary.parameter, Tokens.symbol ','
        let origin = { X1 = 0.0; X2 = 0.0 }
        let centre = pipe2 (comma >>. number) (comma >>. number) (fun x1 x2 -> { X1 = x1; X2 = x2 }) <|>% origin
        let placed = tuple3 number (comma >>. number) centre

        let moved (place: Point) (region: Region) =
            if place = origin then region else region.Translate(Points.requireOne "centre" place)

        let curve (x1: Term, x2: Term) () =
            let variation first last =
                let box = { Low = { origin with X1 = first }; High = { origin with X1 = last } }
                [ x1.Over box; x2.Over box ] |> List.sumBy (fun values -> values.Most - values.Least)

            let at t =
                { X1 = x1.At.Invoke(t, 0.0); X2 = x2.At.Invoke(t, 0.0) }

            Region.Of(GivenCurves.closed at (Some variation))

        choice
            [ call discNames (number .>>. centre) |>> fun (radius, place) () -> Region.Disc(radius, place)
              call [ "ellipse" ] placed |>> fun (first, second, place) () -> Region.Ellipse(first, second, place)
              call [ "curve" ] (coordinate .>> comma .>>. coordinate) |>> curve
              for spellings, shape in shapes do
                  call spellings placed |>> fun (first, second, place) () -> moved place (shape first second) ]
        <?> "the name of a shape, such as disc or POLYGON"

    /// The parts between the separators. One inside parentheses belongs to a part.
    let private split (separator: char) (text: string) : string list =
        [ let mutable depth = 0
          let mutable start = 0

          for index in 0 .. text.Length - 1 do
              match text[index] with
              | '(' -> depth <- depth + 1
              | ')' -> depth <- depth - 1
              | found when found = separator && depth <= 0 ->
                  text[start .. index - 1]
                  start <- index + 1
              | _ -> ()

          text[start..] ]

    /// The name and the arguments of an operation on regions.
    let private operation (text: string) : (string * string list) option =
        let trimmed = text.Trim()
        let opening = trimmed.IndexOf '('
        let name = trimmed[.. opening - 1].TrimEnd().ToLowerInvariant()

        if List.contains name operations && trimmed.EndsWith ')' then
            Some(name, split ',' trimmed[opening + 1 .. trimmed.Length - 2])
        else
            None

    let rec read (depth: int) (text: string) : Region =
        let inner = read (depth + 1)

        match split '|' text, operation text with
        | _ when depth > Limits.formulaNesting ->
            Require.refuse "region" $"The region nests deeper than {Limits.formulaNesting} levels; give a simpler one."
        | _ :: _ :: _ as parts, _ -> Region.Union(Seq.map inner parts)
        | _, Some("hull", [ region ]) -> spelled text (inner region).Hull
        | _, Some("sum", [ first; second ]) -> spelled text ((inner first).MinkowskiSum(inner second))
        | _, Some("offset", [ region; length ]) ->
            spelled text ((inner region).Offset(FluxFormula.Number("distance", length)))
        | _, Some("rounded", [ region; length ]) ->
            spelled text ((inner region).Rounded(FluxFormula.Number("radius", length)))
        | _, Some(name, given) ->
            Require.refuse "region" $"{name} is given {given.Length} arguments. The forms are {forms}."
        | _ when WellKnownText.begins text -> WellKnownText.read text
        | _ ->
            match Require.attempt (fun () -> FormulaText.read "region" piece text) with
            | Result.Ok build -> spelled text (build ())
            | Result.Error mistake -> Require.refuse "region" $"{mistake.Message} The forms are {forms}."

/// Reads a region from text.
[<AbstractClass; Sealed>]
type RegionFormula =
    /// The names with which a spelling can begin, other than those of well-known text.
    static member internal Names: string[] = RegionGrammar.names

    /// A shape such as "disc(R)", "ellipse(A,B,X,Y)", "stadium(L,R)" or "curve(X(t),Y(t))" for t from 0 to 2π; an
    /// operation such as "offset(rectangle(1,1),0.5)"; or well-known text, such as a POLYGON or a CURVEPOLYGON. A bar
    /// separates pieces. Numbers and curves are as in a FluxFormula.
    static member Parse(text: string) : Region =
        RegionGrammar.read 0 (Require.notNull "region" text)

    /// Text that Parse reads back as the same region, to rounding and without its Error. It is ToString where that is
    /// a spelling, and otherwise well-known text, which may be long.
    static member Format(region: Region) : string =
        String.Join(" | ", Array.map LoopText.format (Require.notNull "region" region).loops)

/// Regions from text, for F#.
[<RequireQualifiedAccess>]
module RegionFormula =
    /// Reads a region such as "ellipse(1,0.5)" or "POLYGON((0 0,1 0,0 1,0 0))".
    let parse (text: string) : Result<Region, InputError> =
        Require.attempt (fun () -> RegionFormula.Parse text)
