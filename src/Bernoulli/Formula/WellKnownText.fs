/// Regions from the well-known text of the Open Geospatial Consortium, with the circular arcs of SQL/MM, and with
/// CHEBYSHEVSTRING, our own kind for a smooth arc.
module internal Bernoulli.WellKnownText

open System
open System.Globalization
open FParsec

let private refuse (message: string) : 'T = Require.refuse "region" message

/// What a list in parentheses holds: points, or further lists, which may name their kind.
type private Item =
    | Ordinates of float[]
    | Geometry of kind: string * items: Item list

/// Each kind, with that of the lists in it that name none.
let private members: (string * string) list =
    [ "POINT", ""
      "LINESTRING", ""
      "LINEARRING", ""
      "CIRCULARSTRING", ""
      "CHEBYSHEVSTRING", ""
      "COMPOUNDCURVE", "LINESTRING"
      "POLYGON", "LINEARRING"
      "TRIANGLE", "LINEARRING"
      "CURVEPOLYGON", "LINEARRING"
      "MULTIPOINT", "POINT"
      "MULTILINESTRING", "LINESTRING"
      "MULTICURVE", "LINESTRING"
      "MULTIPOLYGON", "POLYGON"
      "MULTISURFACE", "POLYGON"
      "POLYHEDRALSURFACE", "POLYGON"
      "TIN", "POLYGON"
      "GEOMETRYCOLLECTION", "" ]

let kinds: string[] = members |> List.map fst |> Array.ofList

/// Counted without parsing, so that too many are refused at once.
let pointsIn (text: string) : int = text.AsSpan().Count ',' + 1

let private curvedKinds: string list = [ "CIRCULARSTRING"; "CHEBYSHEVSTRING" ]

let hasArcs (text: string) : bool =
    curvedKinds |> List.exists (fun name -> text.Contains(name, StringComparison.OrdinalIgnoreCase))

let private blanks: Tokens.Parser<unit> =
    spaces >>. skipMany (skipChar '#' >>. skipRestOfLine true >>. spaces <?> "")

let private kind: Tokens.Parser<string> =
    let tag = optional (choice [ for name in [ "ZM"; "Z"; "M" ] -> skipStringCI name ] <?> "")

    choice [ for name in kinds -> stringCIReturn name name ] .>> blanks .>> tag .>> blanks
    <?> "a kind, such as POLYGON"

let private header: Tokens.Parser<unit> =
    blanks
    >>. optional (
        skipStringCI "SRID"
        >>. blanks
        >>. Tokens.symbol '='
        >>. pint64
        >>. blanks
        >>. (Tokens.symbol ';' <?> "';' after the SRID")
    )

let private geometry: Tokens.Parser<Item> =
    let item, itemRef = createParserForwardedToRef ()
    let sign character = skipChar character .>> blanks

    let number =
        many1SatisfyL (fun c -> Char.IsAsciiLetterOrDigit c || isAnyOf "+-." c) "a number" .>> blanks
        >>= fun text ->
            match Double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture) with
            | true, value -> preturn value
            | _ -> Tokens.failHere $"{text[..23]} is no number"

    let list =
        (skipStringCI "EMPTY" .>> blanks >>% [])
        <|> between (sign '(') (sign ')') (Tokens.nested id (sepBy1 item (sign ',')))

    let named = pipe2 kind list (fun name items -> Geometry(name, items))

    itemRef.Value <-
        named
        <|> (list |>> fun items -> Geometry("", items))
        <|> (many1 number |>> (Array.ofList >> Ordinates))

    named

/// Whether the text begins as well-known text does, with or without PostGIS's "SRID=4326;".
let begins (text: string) : bool =
    let start = text.TrimStart()

    start.StartsWith("SRID=", StringComparison.OrdinalIgnoreCase)
    || kinds |> Array.exists (fun name -> start.StartsWith(name, StringComparison.OrdinalIgnoreCase))

let private parse (text: string) : Item =
    if pointsIn text > Limits.points.Most then
        refuse $"The well-known text has {pointsIn text} points; give at most {Limits.points.Most}."

    let rest =
        Tokens.refuseAt anyChar "it goes on after its last parenthesis; give several pieces as one MULTIPOLYGON"

    let plain = text |> String.map (fun c -> if c = '\n' || c = '\r' then c else Typography.sign c)
    FormulaText.run "The well-known text" "region" (header >>. geometry .>> rest) text plain

/// A third and a fourth ordinate are a height and a measure. Four beside fewer would be a missing comma.
let private pointsOf (name: string) (items: Item list) : Point[] =
    let rows =
        [| for item in items ->
               match item with
               | Ordinates row -> row
               | Geometry _ ->
                   refuse $"A {name} in the well-known text has a parenthesis too many; give it only points." |]

    match
        rows
        |> Array.tryFind (fun row -> row.Length < 2 || row.Length > 4 || (row.Length = 4) <> (rows[0].Length = 4))
    with
    | Some row ->
        let shown (numbers: float[]) =
            String.Join(' ', numbers |> Array.truncate 6 |> Array.map Require.show)

        let beside = if row = rows[0] then "" else $" after \"{shown rows[0]}\""

        refuse
            $"The well-known text has the point \"{shown row}\"{beside}; give each the same 2 to 4 numbers, and commas between points."
    | None -> rows |> Array.map (fun row -> { X1 = row[0]; X2 = row[1] })

/// The first ring of a polygon, which must be its only one.
let outerRing (rings: Point[][]) : Point[] =
    if rings.Length > 1 then
        let place = if rings[1].Length > 0 then $" at {rings[1][0]}" else ""
        refuse $"The polygon has a hole{place}; fill it, by giving only the outer ring."

    rings[0]

/// Points in a row, with the kind that says how they are joined.
type private Run =
    { Kind: string
      Points: Point[] }

    member this.IsCurved: bool = List.contains this.Kind curvedKinds

/// The curves of an item, each as its runs. Its kind may be implied by the list that holds it.
let rec private outlines (implied: string) (item: Item) : Run list list =
    match item with
    | Geometry(_, []) -> []
    | Ordinates _ when implied = "POINT" -> outlines implied (Geometry("", [ item ]))
    | Ordinates _ -> refuse "The well-known text lacks a parenthesis; write it as in POLYGON((0 0, 1 0, 0 1, 0 0))."
    | Geometry(given, items) ->
        let name = if given = "" then implied else given

        let inner () =
            items |> List.collect (outlines (members |> List.find (fst >> (=) name) |> snd))

        match name with
        | "" -> refuse "A member of the GEOMETRYCOLLECTION has no kind; write it as in POLYGON((0 0, 1 0, 0 1, 0 0))."
        | "POINT"
        | "LINESTRING"
        | "LINEARRING"
        | "CIRCULARSTRING"
        | "CHEBYSHEVSTRING" -> [ [ { Kind = name; Points = pointsOf name items } ] ]
        | "COMPOUNDCURVE" -> [ List.concat (inner ()) ] |> List.filter (List.isEmpty >> not)
        | "POLYGON"
        | "TRIANGLE"
        | "CURVEPOLYGON" ->
            let rings = inner ()

            if not rings.IsEmpty then
                outerRing [| for ring in rings -> ring.Head.Points |] |> ignore<Point[]>

            rings
        | _ -> inner ()

let private outlinesIn (text: string) : Run list list =
    match outlines "" (parse text) with
    | [] -> refuse "The well-known text is EMPTY, so it has no area; give a polygon with corners."
    | found -> found

let private requireJoined (runs: Run list) : Run list =
    for before, after in List.pairwise runs do
        if Array.last before.Points <> after.Points[0] then
            refuse
                $"A part of the COMPOUNDCURVE ends at {Array.last before.Points}, and the next starts at {after.Points[0]}; \
                  give both the same point."

    runs

/// The points of each polygon, line or single point.
let curves (text: string) : Point[][] =
    [| for runs in outlinesIn text ->
           if runs |> List.exists _.IsCurved then
               refuse "The well-known text has arcs, where only points can be used; give a LINESTRING."
           else
               requireJoined runs |> List.map _.Points |> Array.concat |]

/// Σ cₖTₖ(t) for t from −1 to 1, from its start, c₂, c₃, … and its end.
let private seriesEdge (points: Point[]) : RegionEdge =
    if points.Length < 2 || points.Length > Arcs.terms then
        refuse $"The CHEBYSHEVSTRING from {points[0]} has {points.Length} points; give from 2 to {Arcs.terms}."

    let start, finish = Points.toComplex points[0], Points.toComplex (Array.last points)
    let higher = points[1 .. points.Length - 2] |> Array.map Points.toComplex

    let sumFrom (first: int) =
        [ first..2 .. higher.Length - 1 ] |> List.fold (fun sum k -> sum + higher[k]) Numerics.Complex.Zero

    let arc =
        Arc(Array.append [| (start + finish) / 2.0 - sumFrom 0; (finish - start) / 2.0 - sumFrom 1 |] higher)

    RegionEdge.Curve(arc.At >> Points.ofComplex, -1.0, 1.0)

let private edgesOf (run: Run) : RegionEdge list =
    let points = run.Points

    if run.Kind = "CHEBYSHEVSTRING" then
        [ seriesEdge points ]
    elif not run.IsCurved then
        [ for start, finish in Array.pairwise points -> RegionEdge.Segment(start, finish) ]
    elif points.Length >= 3 && points.Length % 2 = 1 then
        [ for i in 0..2 .. points.Length - 3 -> RegionEdge.Arc(points[i], points[i + 1], points[i + 2]) ]
    else
        refuse
            $"The CIRCULARSTRING from {points[0]} has {points.Length} points; give a start, and for each arc a point on it and its end."

/// Each curve bounds a piece. One that is open is closed by a segment.
let read (text: string) : Region =
    let piece (runs: Run list) =
        let points = requireJoined runs |> List.map _.Points |> Array.concat

        if runs |> List.exists _.IsCurved then
            Region.Chain(List.collect edgesOf runs @ [ RegionEdge.Segment(Array.last points, points[0]) ])
        else
            Region.Polygon points

    outlinesIn text |> Seq.map piece |> Region.Union
