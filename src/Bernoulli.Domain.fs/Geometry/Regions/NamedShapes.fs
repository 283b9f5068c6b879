/// The shapes that have names, about (0, 0). Each is symmetric about the x₁ axis.
module internal Bernoulli.NamedShapes

open System
open System.Numerics

let private sides: Limits.Range<int> = { Least = 3; Most = 5_000 }

let private chain (name: string) (numbers: float list) (links: Link list) : Loop =
    (Chains.build Complex.Zero links).Spelled $"{name}({String.Join(',', List.map Require.show numbers)})"

/// Evenly spaced on a circle, the first on the positive x₁ axis.
let private roots (count: int) (radius: float) : Complex list =
    List.init count (fun k ->
        let share = 2.0 * float (if 2 * k > count then k - count else k) / float count
        radius * Complex(Double.CosPi share, Double.SinPi share))

let private polygon (corners: Complex list) : Loop =
    Loops.through LoopKind.Polygon (List.map Points.ofComplex corners)

let rectangle (width: float) (height: float) : Loop =
    let corner = Complex(Require.size "width" width, Require.size "height" height) / 2.0
    polygon [ corner; -Complex.Conjugate corner; -corner; Complex.Conjugate corner ]

let regularPolygon (count: int) (radius: float) : Loop =
    polygon (roots (Require.count sides "number of sides" count) (Require.size "radius" radius))

let stadium (length: float) (radius: float) : Loop =
    let corner = Complex(Require.size "length" length / 2.0, Require.size "radius" radius)

    Links.bulging (Complex.Conjugate corner) corner 1.0
    @ Links.bulging (-Complex.Conjugate corner) -corner 1.0
    |> chain "stadium" [ length; radius ]

let sector (radius: float) (angle: float) : Loop =
    if not (angle > 0.0 && angle < Math.Tau) then
        Require.refuse "angle" $"The angle is {Require.show angle}; give one in radians, between 0 and 2π."

    let share = angle / Math.Tau
    let cosine, sine = Double.CosPi share, Double.SinPi share
    let tip = Require.size "radius" radius * Complex(cosine, sine)

    // tan(angle/4), by half-angle formulas that do not cancel, and that are exact for a half-disc.
    let bulge = if cosine > 0.0 then sine / (1.0 + cosine) else (1.0 - cosine) / sine

    Links.straight tip Complex.Zero :: Links.bulging (Complex.Conjugate tip) tip bulge
    |> chain "sector" [ radius; angle ]

let lens (length: float) (width: float) : Loop =
    if not (Require.size "width" width <= Require.size "length" length) then
        Require.refuse
            "width"
            $"The width of the lens is {Require.show width}; give one of at most its length, {Require.show length}."

    let tip = Complex(length / 2.0, 0.0)

    Links.bulging tip -tip (width / length) @ Links.bulging -tip tip (width / length)
    |> chain "lens" [ length; width ]

let reuleaux (count: int) (width: float) : Loop =
    if Require.count sides "number of sides" count % 2 = 0 then
        Require.refuse "number of sides" $"The number of sides is {count}; a Reuleaux polygon has an odd number."

    let corners = roots count (Require.size "width" width / (2.0 * Double.CosPi(0.5 / float count)))

    List.pairwise (corners @ [ corners.Head ])
    |> List.collect (fun (start, finish) -> Links.turning start finish (Math.PI / float count))
    |> chain "reuleaux" [ float count; width ]

/// A polygon with each corner replaced by the circular arc of a radius that touches both of its edges.
let rounded (radius: float) (loop: Loop) : Loop =
    if loop.Kind <> LoopKind.Polygon then
        Require.refuse "region" "Only the corners of a polygon can be rounded; for another region, take two offsets."

    let count = loop.Data.Length
    let turns = Array.init count (Bending.jump loop)
    let cuts = turns |> Array.map (fun turn -> abs (tan (turn / 2.0)))
    let edges = loop.Arcs |> Array.map (fun arc -> 2.0 * arc.Velocity 0.0)

    let most =
        Array.init count (fun i -> edges[i].Magnitude / (cuts[i] + cuts[(i + 1) % count])) |> Array.min

    if not (Require.isNearlyWithin { Least = 0.0; Most = most } radius) then
        Require.refuse
            "radius"
            $"The radius is {Require.show radius}, which the edges have no room for; give one of at most {Require.show most}."

    [ for i in 0 .. count - 1 do
          let along (edge: Complex) =
              radius * cuts[i] / edge.Magnitude * edge

          yield!
              Links.turning
                  (loop.Data[i] - along edges[(i + count - 1) % count])
                  (loop.Data[i] + along edges[i])
                  turns[i] ]
    |> Chains.build loop.Origin
