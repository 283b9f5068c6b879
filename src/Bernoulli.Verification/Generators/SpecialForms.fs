/// The shapes at which inequalities tend to be sharp or to break. The most telling come first and the dearest last,
/// since a budget may end the list. Each is a list of the forms that pass through it. A generator
/// keeps those that are of its kind.
module internal Bernoulli.Verification.SpecialForms

open System
open System.Numerics

let private corners (coordinates: (float * float) list) : Complex list =
    [ for x1, x2 in coordinates -> Complex(x1, x2) ]

let private flat: Complex list = Forms.wavenumbers |> List.map (fun _ -> Complex.Zero)

/// Arcs move in ways that need not keep a symmetry, and no curve is a polygon.
let private curved (kind: RegionKind) (forms: Form list) : Form list = if kind.IsPolygonal then [] else forms

let private lopsided (kind: RegionKind) (forms: Form list) : Form list = if kind.IsMirrored then [] else forms

let ellipse (kind: RegionKind) (aspect: float) : Form list =
    curved kind [ Forms.ellipse kind aspect; Forms.smooth kind aspect flat ]

let triangle (kind: RegionKind) (height: float) (shift: float) : Form list =
    if kind.IsMirrored then
        [ Forms.triangle kind height shift
          |> fun form ->
              { form with
                  Parameters = form.Parameters[..0]
                  Shape = fun shares -> form.Shape [| shares[0]; 0.5; 0.5 |] } ]
    else
        [ Forms.triangle kind height shift ]

let equilateral (kind: RegionKind) : Form list =
    Forms.regularPolygon 3 :: triangle kind (sqrt 3.0) 0.0

let private regular (kind: RegionKind) (sides: int) : Form list =
    [ if sides = 3 then
          yield! equilateral kind
      else
          Forms.regularPolygon sides
          Forms.polygon kind 1.0 (Forms.roots sides)
      yield! curved kind [ Forms.offset $"rounded polygon of {sides} sides" (Forms.regularPolygon sides) 0.0 ]
      yield! curved kind [ Forms.bulging sides 0.0 ] ]

let private box: Complex list = corners [ 1.0, -1.0; 1.0, 1.0; -1.0, 1.0; -1.0, -1.0 ]

let private rectangle (kind: RegionKind) (aspect: float) : Form list =
    let own = Forms.rectangle kind aspect

    [ own
      Forms.polygon kind (min aspect 6.0) box
      yield! curved kind [ Forms.offset "rounded rectangle" own 0.0 ] ]

let private reuleaux (kind: RegionKind) (sides: int) : Form list =
    let bulge = Double.TanPi(0.25 / float sides)

    curved
        kind
        [ Forms.reuleaux sides
          Forms.offset $"rounded Reuleaux polygon of {sides} sides" (Forms.reuleaux sides) 0.0
          Forms.bulging sides (bulge / Double.TanPi(0.5 / float sides))
          if sides = 3 then
              yield! lopsided kind [ Forms.arcs kind (Forms.roots sides) (List.replicate sides bulge) ] ]

let private sector (kind: RegionKind) (angle: float) : Form list =
    let tip = Complex.FromPolarCoordinates(1.0, angle / 2.0)
    curved kind [ Forms.arcs kind [ Complex.Conjugate tip; tip; Complex.Zero ] [ tan (angle / 4.0); 0.0; 0.0 ] ]

let private convex (kind: RegionKind) : Form list list =
    let thinnest = kind.MostAspect

    [ ellipse kind 1.0
      regular kind 3
      rectangle kind 1.0 @ curved kind [ Forms.bulging 4 0.0 ]
      triangle kind (2.0 / thinnest) 0.0
      reuleaux kind 3
      ellipse kind 2.0
      curved kind [ Forms.yamanouti 0.25 ]
      rectangle kind 2.0
      curved kind [ Forms.stadium kind 2.0 ]
      curved kind [ Forms.lens kind 2.0; yield! lopsided kind [ Forms.arcs kind (Forms.roots 2) [ 0.5; 0.5 ] ] ]
      regular kind 5
      regular kind 6
      curved kind [ Forms.arcs kind [ -Complex.ImaginaryOne; Complex.ImaginaryOne ] [ 1.0; 0.0 ] ]
      lopsided kind (triangle kind 1.0 0.0)
      sector kind (Math.PI / 3.0)
      reuleaux kind 5
      curved kind [ Forms.capped kind 1.5 ]
      curved kind [ Forms.sliced kind 1.5 ]
      [ Forms.polygon kind (sqrt 3.0) (Forms.roots 4) ]
      regular kind 8
      [ Forms.regularPolygon 16 ]
      curved kind [ Forms.lens kind thinnest ]
      ellipse kind thinnest
      curved kind [ Forms.stadium kind 4.0 ]
      rectangle kind thinnest
      lopsided kind (triangle kind (2.0 / thinnest) 1.0) ]

let private star (points: int) (inner: float) : Complex list =
    Forms.roots (2 * points) |> List.mapi (fun k z -> if k % 2 = 0 then z else inner * z)

/// A polygon that is symmetric about the x₁ axis, from its corners below that axis.
let private mirrored (lower: (float * float) list) : Complex list =
    corners lower
    @ (corners lower |> List.filter (fun z -> z.Imaginary < 0.0) |> List.rev |> List.map Complex.Conjugate)

let private dented (kind: RegionKind) : Form list list =
    let polygon (points: Complex list) = [ Forms.polygon kind 1.0 points ]

    [ // An L, a star of three points, a cross, a flower and an arrowhead.
      polygon (mirrored [ -1.0, 0.0; 0.5, -1.5; 1.25, -0.75; 0.5, 0.0 ])
      polygon (star 3 0.35)
      polygon (mirrored [ -1.0, -0.35; -0.35, -0.35; -0.35, -1.0; 0.35, -1.0; 0.35, -0.35; 1.0, -0.35 ])
      curved kind [ Forms.smooth kind 1.0 [ Complex.Zero; Complex.Zero; Complex(0.6, 0.0) ] ]
      polygon (mirrored [ -0.5, 0.0; -1.0, -1.0; 1.0, 0.0 ])
      polygon (star 5 0.5)
      // A U, a crescent, a dumbbell, a slot and a disc without a quarter.
      polygon (mirrored [ -1.0, -1.0; 1.0, -1.0; 1.0, -0.4; -0.4, -0.4 ])
      curved kind [ Forms.arcs kind [ -Complex.ImaginaryOne; Complex.ImaginaryOne ] [ 1.4; -0.5 ] ]
      polygon (mirrored [ -1.5, -0.6; -0.3, -0.6; -0.3, -0.15; 0.3, -0.15; 0.3, -0.6; 1.5, -0.6 ])
      polygon (mirrored [ -1.0, -1.0; 1.0, -1.0; 1.0, -0.1; 0.0, -0.1 ])
      curved
          kind
          [ Forms.arcs
                kind
                (corners [ 0.0, -1.0; 0.0, 1.0; -0.7, 0.7; 0.0, 0.0; -0.7, -0.7 ])
                [ 1.0; 0.2; 0.0; 0.0; 0.2 ] ] ]

let all (kind: RegionKind) : Form list list =
    let first, rest = List.splitAt 5 (convex kind)

    (if kind.IsConvex then first @ rest
     elif kind.IsStarShaped then first @ List.take 6 (dented kind) @ rest
     else dented kind)
    |> List.filter (List.isEmpty >> not)
