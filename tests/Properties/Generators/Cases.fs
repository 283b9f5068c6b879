/// Generators of shapes, control polygons and regions. Each case is the few numbers that it is built from, so it shrinks.
module Cases

open System
open Bernoulli
open Bernoulli.Verification
open FsCheck
open FsCheck.FSharp

/// The distances from (0, 0) of the corners of a polyline, at even angles. Most such shapes are dented.
let fans = Draw.listOf 3 30 (Draw.size 0.5 2.0)

let cornersOf (fan: float list) =
    [ for k, radius in List.indexed fan do
          let struct (sine, cosine) = Double.SinCosPi(float k / float (fan.Length - 1))
          { X1 = radius * abs sine; X2 = -radius * cosine } ]

/// A motion of each control point that keeps the four end points on the wall.
let alongWall (vectors: Point list) =
    [| for k, vector in List.indexed vectors ->
           if k <= 1 || k >= vectors.Length - 2 then { vector with X1 = 0.0 } else vector |]

/// The paper's start, of the degree that the offsets give, with each point moved by up to 0.0075 each way.
let lopsided (offsets: Point list) =
    ControlPolygon.HalfCircle(offsets.Length - 1, 0.5, 0.3, 0.233).Move(alongWall offsets, 0.015)

let offset = Draw.point (Draw.number -0.5 0.5)

/// Each kind of curve that a shape can have.
[<NoComparison>]
type Curve =
    | HalfEllipse of shear: float
    | Bezier of FeasiblePolygon
    | ClosedForm of Problem
    | Solved of Problem

    member this.Shape: Shape =
        match this with
        | HalfEllipse shear -> ellipse -1.0 0.5 0.8 shear
        | Bezier case -> case.Shape
        | ClosedForm problem -> (Exact.Of problem).Shape
        | Solved problem ->
            let flux = problem.Flux.ValueAt(0.0, 0.0)
            (solveTo 1e-4 (problem.WithFlux(fun _ x2 -> flux * (1.0 + 0.2 * tanh x2)))).Shape

let curves =
    let shears, polygons, problems =
        Draw.number -0.3 0.3, Generators.Polygons(), Generators.Problems(2, 0.01, 3.0)

    let simpler curve =
        match curve with
        | HalfEllipse shear -> Seq.map HalfEllipse (shears.Shrinker shear)
        | Bezier case -> Seq.append [ HalfEllipse 0.0 ] (Seq.map Bezier (polygons.Shrinker case))
        | ClosedForm problem -> Seq.append [ HalfEllipse 0.0 ] (Seq.map ClosedForm (problems.Shrinker problem))
        | Solved problem -> Seq.append [ ClosedForm problem ] (Seq.map Solved (problems.Shrinker problem))

    let kinds =
        [ Gen.map HalfEllipse shears.Generator
          Gen.map Bezier polygons.Generator
          Gen.map ClosedForm problems.Generator
          Gen.map Solved problems.Generator ]

    Arb.fromGenShrink (Gen.oneof kinds, simpler)

/// A region may shrink into any of the kinds.
let private among (kinds: Arbitrary<Region> list) =
    Arb.fromGenShrink (
        Gen.oneof [ for kind in kinds -> kind.Generator ],
        fun region -> kinds |> Seq.collect (fun kind -> kind.Shrinker region) |> Seq.distinct
    )

/// Convex and dented, smooth and with corners, in one piece or several.
let regions =
    among
        [ RegionGenerators.Convex()
          RegionGenerators.StarShaped()
          RegionGenerators.Dented()
          RegionGenerators.SeveralPieces() ]

let polygons =
    among [ RegionGenerators.ConvexPolygons(); RegionGenerators.StarShaped(); RegionGenerators.Dented() ]
    |> Arb.filter (fun region -> region.loops[0].Kind = LoopKind.Polygon)
