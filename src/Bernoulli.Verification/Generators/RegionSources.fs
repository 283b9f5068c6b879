/// Regions, pairs and unions from forms: put in place, rounded for show, and checked against their kind.
module internal Bernoulli.Verification.RegionSources

open System
open Bernoulli

/// A family of cases with one member, which is built to a number of decimals.
[<NoEquality; NoComparison>]
type private Sketch<'T> = { Name: string; Parameters: float[]; Build: int -> float[] -> 'T }

/// The value of the first sketch, with the charts of those that have parameters.
let private choiceOf (admits: 'T -> bool) (sketches: Sketch<'T> list) : Choice<'T> option =
    let built (sketch: Sketch<'T>) decimals parameters =
        Require.attempt (fun () -> sketch.Build decimals parameters)
        |> Result.toOption
        |> Option.filter admits

    let movable = sketches |> List.filter (fun sketch -> sketch.Parameters.Length > 0)

    built sketches.Head Forms.shownDecimals sketches.Head.Parameters
    |> Option.map (fun value ->
        { Value = value
          Charts =
            [ for sketch in (if movable.IsEmpty then sketches else movable) ->
                  { Name = sketch.Name
                    Parameters = sketch.Parameters
                    Build = built sketch Forms.searchDecimals } ] })

let private sourceOf
    (admits: 'T -> bool)
    (simpler: 'T -> seq<'T>)
    (traits: 'T -> (string * float) list)
    (work: 'T -> int)
    (specials: Lazy<Sketch<'T> list list>)
    (draw: Random -> Sketch<'T>)
    : Source<'T> =
    { Specials = lazy (specials.Value |> List.choose (choiceOf admits) |> Array.ofList)
      Random = fun random -> Source.insist (fun () -> choiceOf admits [ draw random ])
      Admits = admits
      Simpler = simpler
      Traits = traits
      Work = work }

let private directions: Point list = List.map Points.ofComplex (Forms.roots 16)

/// The frame in which a form reaches to 1 from its middle, or the least one in which it holds the core.
let private frameOf (kind: RegionKind) (form: Form) (decimals: int) (parameters: float[]) : Frame =
    let region = form.Shape parameters { Size = 1.0; Centre = RegionKinds.origin; Decimals = 14 }

    let centre, margin =
        [ RegionKinds.origin
          if form.IsOffCentre then
              region.Centroid ]
        |> List.map (fun point -> point, region.StarMargin point)
        |> List.maxBy snd

    let reach = directions |> List.map (fun along -> region.Support along - along.Dot centre) |> List.max

    let needed =
        if kind.IsStarShaped && margin > 0.0 then
            (RegionKinds.core + 2.0 * pown 0.1 decimals) / margin
        else
            0.0

    let size = max (1.0 / reach) needed
    { Size = size; Centre = -size * centre; Decimals = decimals }

let private sketchOf (kind: RegionKind) (form: Form) : Sketch<Region> =
    { Name = form.Name
      Parameters = form.Parameters
      Build = fun decimals parameters -> form.Shape parameters (frameOf kind form decimals parameters) }

/// From the outline, which is far quicker than from the curves.
let private elongation (region: Region) : (string * float) list =
    let outline =
        [| Loop(
               LoopKind.Polygon,
               Numerics.Complex.Zero,
               Array.map Points.toComplex (Array.tail region.loops[0].Outline),
               null
           ) |]

    [ "diameter over least width", Numbers.rounded 3 (Widths.diameter outline / Widths.least outline) ]

/// A measure of a curved region takes several milliseconds.
let private workOf (region: Region) : int =
    region.loops |> Array.sumBy (fun loop -> if loop.Kind = LoopKind.Polygon then 0 else 3)

let private regions
    (kind: RegionKind)
    (isMember: Region -> bool)
    (specials: Lazy<Form list list>)
    (draw: Random -> Form)
    : Source<Region> =
    let admits region =
        isMember region && RegionKinds.admits kind region

    sourceOf
        admits
        (RegionShrinks.simpler admits)
        elongation
        workOf
        (lazy (List.map (List.map (sketchOf kind)) specials.Value))
        (draw >> sketchOf kind)

let private known: Collections.Concurrent.ConcurrentDictionary<RegionKind, Source<Region>> =
    Collections.Concurrent.ConcurrentDictionary()

/// A kind has one source, so that its special shapes are made once.
let single (kind: RegionKind) : Source<Region> =
    known.GetOrAdd(kind, fun _ -> regions kind (fun _ -> true) (lazy (SpecialForms.all kind)) (RandomForms.any kind))

let triangles: Source<Region> =
    let kind = RegionKinds.polygonal RegionKinds.convex

    regions
        kind
        (fun region -> region.Corners.Count = 3)
        (lazy
            (SpecialForms.all kind
             |> List.map (List.filter (fun form -> form.Name = "triangle" || form.Parameters.Length = 0))
             |> List.filter (List.isEmpty >> not)))
        (RandomForms.triangle kind)

let smooth: Source<Region> =
    let kind = RegionKinds.convex

    regions
        kind
        (fun region -> region.loops[0].Kind = LoopKind.Fourier || region.loops[0].Kind = LoopKind.Chebyshev)
        (lazy (List.map (SpecialForms.ellipse kind) [ 1.0; 2.0; kind.MostAspect ]))
        (RandomForms.smooth kind)

/// The gap between nested regions, and the largest diameter of the outer.
let private gaps: Limits.Range<float> = { Least = 0.02; Most = 0.4 }
let private widestOuter: float = 8.0

/// The gap is set at so many points of the inner boundary, with room for what lies between them and for rounding.
let private gapProbes: int = 60
let private gapSlack: float = 0.003

/// The outer form is enlarged until it leaves a gap. The first parameter sets that.
let private nestedSketch (kind: RegionKind) (share: float) (inner: Form) (outer: Form) : Sketch<RegionPair> =
    let build decimals (parameters: float[]) =
        let own, others = Array.splitAt inner.Parameters.Length parameters[1..]
        let small, frame = (sketchOf kind inner).Build decimals own, frameOf kind outer decimals others
        let gap = Double.Lerp(gaps.Least + gapSlack, gaps.Most, parameters[0])
        let least, points = outer.Shape others { frame with Decimals = 14 }, small.Sample(gapProbes)[0]

        let room (factor: float) =
            -gap - factor * (points |> Seq.map (fun point -> least.SignedDistance(point / factor)) |> Seq.max)

        let factor = Search.rootOrEnd room 1.0 (max 1.0 (widestOuter / LoopMeasures.roughDiameter least.loops))
        RegionPair(small, outer.Shape others { frame with Size = factor * frame.Size; Centre = factor * frame.Centre })

    { Name = $"{inner.Name} in {outer.Name}"
      Parameters = Array.concat [ [| share |]; inner.Parameters; outer.Parameters ]
      Build = build }

let nested (kind: RegionKind) : Source<RegionPair> =
    let isInner, isOuter = RegionKinds.admits kind, RegionKinds.hasForm kind

    let isNested (pair: RegionPair) =
        pair.Inner.ExcessOver pair.Outer <= -gaps.Least

    let simpler (pair: RegionPair) =
        Seq.append
            (RegionShrinks.simpler isInner pair.Inner |> Seq.map (fun inner -> RegionPair(inner, pair.Outer)))
            (RegionShrinks.simpler isOuter pair.Outer |> Seq.map (fun outer -> RegionPair(pair.Inner, outer)))
        |> Seq.filter isNested

    // Each of the first special shapes lies close in its like, and in the next.
    let specials =
        lazy
            [ for inner, next in SpecialForms.all kind |> List.truncate 8 |> List.map List.head |> List.pairwise do
                  for outer in [ inner; next ] -> [ nestedSketch kind 0.0 inner outer ] ]

    sourceOf
        (fun pair -> isInner pair.Inner && isOuter pair.Outer && isNested pair)
        simpler
        (fun pair -> elongation pair.Inner)
        (fun pair -> 2 * (workOf pair.Inner + workOf pair.Outer))
        specials
        (fun random ->
            nestedSketch
                kind
                (pown (random.NextDouble()) 2)
                (RandomForms.any kind random)
                (RandomForms.any kind random))

/// Each piece has three more parameters: its size, and the two coordinates of its centre.
let private unionSketch (pieces: (Form * float[]) list) : Sketch<Region> =
    let kind, reach = RegionKinds.stout RegionKinds.convex, 1.3

    let build decimals (parameters: float[]) =
        let piece (rest: float[]) (form: Form, _) =
            let own, later = Array.splitAt form.Parameters.Length rest[3..]
            let frame, size = frameOf kind form decimals own, Double.Lerp(0.35, 0.7, rest[0])
            let centre = reach * { X1 = 2.0 * rest[1] - 1.0; X2 = 2.0 * rest[2] - 1.0 }
            form.Shape own { frame with Size = size * frame.Size; Centre = size * frame.Centre + centre }, later

        Region.Union(fst (List.mapFold piece parameters pieces))

    { Name = $"{pieces.Length} pieces"
      Parameters = pieces |> List.collect (fun (form, placing) -> [ placing; form.Parameters ]) |> Array.concat
      Build = build }

let several: Source<Region> =
    let kind = RegionKinds.stout RegionKinds.convex
    let disc, square = Forms.ellipse kind 1.0, Forms.rectangle kind 1.0

    // Two discs that nearly touch, two far apart, a large and a small one, three, and two squares face to face.
    let specials =
        lazy
            ([ [ disc, [| 1.0; 0.21; 0.5 |]; disc, [| 1.0; 0.79; 0.5 |] ]
               [ disc, [| 0.0; 0.0; 0.5 |]; disc, [| 0.0; 1.0; 0.5 |] ]
               [ disc, [| 1.0; 0.25; 0.5 |]; disc, [| 0.0; 0.75; 0.5 |] ]
               [ for z in Forms.roots 3 -> disc, [| 0.5; 0.5 + 0.3 * z.Real; 0.5 + 0.3 * z.Imaginary |] ]
               [ square, [| 1.0; 0.28; 0.5 |]; square, [| 1.0; 0.72; 0.5 |] ] ]
             |> List.map (unionSketch >> List.singleton))

    let draw (random: Random) =
        unionSketch (
            List.init (random.Next(2, 4)) (fun _ ->
                RandomForms.any kind random, Array.init 3 (fun _ -> random.NextDouble()))
        )

    sourceOf RegionKinds.areSeveral (RegionShrinks.simpler RegionKinds.areSeveral) (fun _ -> []) workOf specials draw
