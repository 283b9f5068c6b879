namespace Bernoulli.Verification

open System
open System.Globalization
open System.Numerics
open Bernoulli

/// Where a shape is put, how large, and to how many decimals its numbers are written.
type internal Frame = { Size: float; Centre: Point; Decimals: int }

/// A family of shapes with parameters in the unit cube, and one member of it.
[<NoEquality; NoComparison>]
type internal Form =
    {
        Name: string
        Parameters: float[]
        /// Whether (0, 0) may lie far from its middle.
        IsOffCentre: bool
        /// A shape that prints as the command line spells it.
        Shape: float[] -> Frame -> Region
    }

/// The families within which the search moves a region. Each lies about (0, 0).
module internal Forms =
    /// A case is shown with so many decimals, and the search moves it with so many.
    let shownDecimals: int = 3
    let searchDecimals: int = 11

    let rounded (decimals: int) (value: float) : float =
        Math.Round(value, decimals, MidpointRounding.AwayFromZero) + 0.0

    let roundedPoint (decimals: int) (point: Point) : Point =
        { X1 = rounded decimals point.X1; X2 = rounded decimals point.X2 }

    let number (decimals: int) (value: float) : string =
        (rounded decimals value).ToString("0.###############", CultureInfo.InvariantCulture)

    /// The region keeps the text, whose numbers are shorter than those that it would print.
    let read (text: string) : Region =
        match (RegionFormula.Parse text).loops with
        | [| loop |] when not (text.StartsWith("POLYGON", StringComparison.Ordinal) || loop.Kind = LoopKind.Fourier) ->
            Region.Of(loop.Spelled text)
        | loops -> Region.Unchecked loops

    let private length (frame: Frame) (value: float) : string =
        number frame.Decimals (frame.Size * value)

    let private place (frame: Frame) (z: Complex) : string =
        let point = frame.Centre + frame.Size * Points.ofComplex z
        $"{number frame.Decimals point.X1} {number frame.Decimals point.X2}"

    let private call (name: string) (first: string) (second: string) (frame: Frame) : Region =
        match place frame Complex.Zero with
        | "0 0" -> $"{name}({first},{second})"
        | centre -> $"{name}({first},{second},{centre.Replace(' ', ',')})"
        |> read

    let private through (frame: Frame) (corners: Complex list) : Region =
        Region.Polygon
            [ for corner in corners -> roundedPoint frame.Decimals (frame.Centre + frame.Size * Points.ofComplex corner) ]

    /// A parameter as a number from −1 to 1.
    let private signed (share: float) : float = 2.0 * share - 1.0

    /// The width over the length, from 1 down to the inverse of the largest aspect.
    let private slimness (mostAspect: float) (share: float) : float = mostAspect ** -share

    /// The parameter for an aspect, or the largest.
    let shareOf (mostAspect: float) (aspect: float) : float = min 1.0 (log aspect / log mostAspect)

    let private squeezed (ratio: float) (z: Complex) : Complex = Complex(z.Real, ratio * z.Imaginary)

    let private turn (share: float) : Complex =
        Complex.FromPolarCoordinates(1.0, Math.PI * signed share)

    /// Rounding and the curvature of a thin shape's sides take up this share of the largest aspect.
    let private longest (kind: RegionKind) : float = 0.98 * kind.MostAspect

    /// Between longer parallel sides the branch of a container is so flat that its constant may miss the tolerance.
    let private longestParallel (kind: RegionKind) : float = min 5.0 (longest kind)

    let private named (name: string) (most: float) (sizes: float -> float * float) (aspect: float) : Form =
        { Name = name
          IsOffCentre = false
          Parameters = [| shareOf most aspect |]
          Shape =
            fun shares frame ->
                let first, second = sizes (slimness most shares[0])
                call name (length frame first) (length frame second) frame }

    let ellipse (kind: RegionKind) : float -> Form =
        named "ellipse" (longest kind) (fun ratio -> 1.0, ratio)

    let lens (kind: RegionKind) : float -> Form =
        named "lens" (longest kind) (fun ratio -> 2.0, 2.0 * ratio)

    let rectangle (kind: RegionKind) : float -> Form =
        named "rectangle" (longestParallel kind) (fun ratio -> 2.0, 2.0 * ratio)

    let stadium (kind: RegionKind) : float -> Form =
        named "stadium" (longestParallel kind) (fun ratio -> 2.0 - 2.0 * ratio, ratio)

    let regularPolygon (sides: int) : Form =
        { Name = "regular polygon"
          IsOffCentre = false
          Parameters = [||]
          Shape = fun _ frame -> call "regular-polygon" $"{sides}" (length frame 1.0) frame }

    let reuleaux (sides: int) : Form =
        { Name = "Reuleaux polygon"
          IsOffCentre = false
          Parameters = [||]
          Shape = fun _ frame -> call "reuleaux" $"{sides}" (length frame 2.0) frame }

    /// The triangle over the base from −i to i, with its apex at a height and a shift. Its incentre is (0, 0).
    let triangle (kind: RegionKind) (height: float) (shift: float) : Form =
        let highest = 2.0
        let most = longest kind / 1.1

        let shape (shares: float[]) frame =
            let apex = Complex(highest * slimness most shares[0], signed shares[1])
            let corners = [ -Complex.ImaginaryOne; apex; Complex.ImaginaryOne ]
            let sides = List.init 3 (fun k -> (corners[(k + 1) % 3] - corners[(k + 2) % 3]).Magnitude)

            let incentre =
                List.fold2 (fun sum (side: float) (z: Complex) -> sum + side * z) Complex.Zero sides corners
                / List.sum sides

            through frame [ for corner in corners -> turn shares[2] * (corner - incentre) ]

        { Name = "triangle"
          IsOffCentre = false
          Parameters = [| shareOf most (highest / height); (1.0 + shift) / 2.0; 0.5 |]
          Shape = shape }

    /// The corners on their convex hull, anticlockwise.
    let private hullOf (corners: Complex list) : Complex list =
        [ for corner in Region.Polygon(List.map Points.ofComplex corners).Hull.Corners -> Points.toComplex corner ]

    /// Each corner moves by up to 1 in each coordinate. A mirrored shape takes the corners above its axis from those
    /// below.
    let private moved (kind: RegionKind) (corners: Complex list) (shares: float[]) : Complex list =
        let own =
            corners
            |> List.mapi (fun k corner -> corner + Complex(signed shares[2 * k], signed shares[2 * k + 1]))

        if kind.IsMirrored then
            let twinOf (corner: Complex) =
                List.zip corners own
                |> List.minBy (fun (other, _) -> (other - Complex.Conjugate corner).Magnitude)
                |> snd

            List.map2
                (fun (corner: Complex) (now: Complex) ->
                    if abs corner.Imaginary < 1e-9 then Complex(now.Real, 0.0)
                    elif corner.Imaginary < 0.0 then now
                    else Complex.Conjugate(twinOf corner))
                corners
                own
        else
            own

    /// A polygon whose corners move, squeezed to an aspect.
    let polygon (kind: RegionKind) (aspect: float) (corners: Complex list) : Form =
        let most = longest kind

        let shape (shares: float[]) frame =
            let own = moved kind corners shares[1..] |> List.map (squeezed (slimness most shares[0]))
            through frame (if kind.IsConvex then hullOf own else own)

        { Name = $"polygon of {corners.Length} corners"
          IsOffCentre = true
          Parameters = [| shareOf most aspect; yield! Array.create (2 * corners.Length) 0.5 |]
          Shape = shape }

    /// Corners that move, joined by circular arcs. A bulge is the height of an arc over half its chord.
    let arcs (kind: RegionKind) (corners: Complex list) (bulges: float list) : Form =
        let count = corners.Length
        let leastBulge, mostBulge = (if kind.IsConvex then 0.0 else -1.0), 1.5

        // The first two corners stay, since size and place come later.
        let shape (shares: float[]) frame =
            let own = moved kind corners (Array.append (Array.create 4 0.5) shares[count..])

            let edge k =
                let start, finish = own[k], own[(k + 1) % count]
                let bulge = Double.Lerp(leastBulge, mostBulge, shares[k])
                let top = (start + finish) / 2.0 - Complex(0.0, bulge / 2.0) * (finish - start)

                if abs bulge < 1e-9 then
                    $"({place frame start},{place frame finish})"
                else
                    $"CIRCULARSTRING({place frame start},{place frame top},{place frame finish})"

            read $"CURVEPOLYGON(COMPOUNDCURVE({String.Join(',', List.init count edge)}))"

        { Name = $"chain of {count} arcs"
          IsOffCentre = true
          Parameters =
            [| for bulge in bulges -> (bulge - leastBulge) / (mostBulge - leastBulge)
               yield! Array.create (2 * count - 4) 0.5 |]
          Shape = shape }

    /// Evenly spaced on the unit circle, the first at 1.
    let roots (count: int) : Complex list =
        List.init count (fun k ->
            Complex(Double.CosPi(2.0 * float k / float count), Double.SinPi(2.0 * float k / float count)))

    /// A regular polygon whose sides bulge alike. The share goes from the polygon, through Reuleaux's, to the disc.
    let bulging (sides: int) (share: float) : Form =
        let form = arcs RegionKinds.convex (roots sides) (List.replicate sides 0.0)
        let full = Double.TanPi(0.5 / float sides) / 1.5

        { Name = $"bulging polygon of {sides} sides"
          IsOffCentre = false
          Parameters = [| share |]
          Shape =
            fun shares ->
                form.Shape(Array.append (Array.create sides (0.999 * full * shares[0])) form.Parameters[sides..]) }

    /// The parallel set of a polygon. The share goes from the polygon nearly to the disc.
    let offset (name: string) (inner: Form) (share: float) : Form =
        let shape (shares: float[]) (frame: Frame) =
            let radius = 0.99 * shares[0]
            let core = inner.Shape shares[1..] { frame with Size = (1.0 - radius) * frame.Size }
            if radius = 0.0 then core else read $"offset({core},{length frame radius})"

        { Name = name
          IsOffCentre = false
          Parameters = Array.append [| share |] inner.Parameters
          Shape = shape }

    /// The hull of a disc and two opposite points.
    let capped (kind: RegionKind) (aspect: float) : Form =
        let most = longest kind

        let shape (shares: float[]) frame =
            let radius = 0.999 * slimness most shares[0]
            let touch = radius * Complex(radius, sqrt (1.0 - radius * radius))

            let half (sign: float) =
                let at (z: Complex) = place frame (sign * z)
                let far = -Complex.Conjugate touch
                let arc = $"CIRCULARSTRING({at touch},{at (Complex(0.0, radius))},{at far})"
                $"({at Complex.One},{at touch}),{arc},({at far},{at -Complex.One})"

            read $"hull(CURVEPOLYGON(COMPOUNDCURVE({half 1.0},{half -1.0})))"

        { Name = "disc with two caps"
          IsOffCentre = false
          Parameters = [| shareOf most aspect |]
          Shape = shape }

    /// The hull of an equilateral triangle and three equal arcs about its corners. Such sets are often extremal for a
    /// given least width. The share goes from the triangle to Reuleaux's, and stops short of both.
    let yamanouti (share: float) : Form =
        let shape (shares: float[]) frame =
            // An arc of half-angle α ends where the tangent from the next corner touches it.
            let halfAngle = Math.PI / 6.0 * Double.Lerp(0.01, 0.99, shares[0])
            let radius = sqrt 3.0 * cos (Math.PI / 6.0 - halfAngle)

            let side (k: int) =
                let corner (ahead: int) = (roots 3)[(k + ahead) % 3]

                let at (sign: float) =
                    place frame (corner 2 * (Complex.One - Complex.FromPolarCoordinates(radius, sign * halfAngle)))

                let arc = $"CIRCULARSTRING({at -1.0},{at 0.0},{at 1.0})"
                $"({place frame (corner 0)},{at -1.0}),{arc},({at 1.0},{place frame (corner 1)})"

            read $"hull(CURVEPOLYGON(COMPOUNDCURVE({String.Join(',', List.init 3 side)})))"

        { Name = "Yamanouti set"; IsOffCentre = false; Parameters = [| share |]; Shape = shape }

    /// The part of a disc between two parallel lines at equal distances from its centre.
    let sliced (kind: RegionKind) (aspect: float) : Form =
        let most = longest kind

        let shape (shares: float[]) frame =
            let height = 0.999 * slimness most shares[0]
            let corner = Complex(sqrt (1.0 - height * height), height)

            let half (sign: float) =
                let at (z: Complex) = place frame (sign * z)
                let below = Complex.Conjugate corner
                $"CIRCULARSTRING({at below},{at Complex.One},{at corner}),({at corner},{at -below})"

            read $"CURVEPOLYGON(COMPOUNDCURVE({half 1.0},{half -1.0}))"

        { Name = "slice of a disc"
          IsOffCentre = false
          Parameters = [| shareOf most aspect |]
          Shape = shape }

    /// The curve centre + Σ aₖ cos kt + bₖ sin kt. For the search it is built from its modes, which is far quicker than
    /// reading its text and differs by rounding.
    let private trigonometric (frame: Frame) (terms: (int * Point * Point) list) : Region =
        let centre = roundedPoint frame.Decimals frame.Centre
        let highest = terms |> List.map (fun (k, _, _) -> k) |> List.max
        let modes = Array.zeroCreate<Complex>(2 * highest + 1)

        for k, cosine, sine in terms do
            for side in [ -1; 1 ] do
                modes[highest + side * k] <-
                    (Points.toComplex cosine - Complex(0.0, float side) * Points.toComplex sine) / 2.0

        let coordinate (part: Point -> float) =
            [ part centre, ""
              for k, cosine, sine in terms do
                  let angle = if k = 1 then "t" else $"{k}t"
                  part cosine, $"cos({angle})"
                  part sine, $"sin({angle})" ]
            |> List.map (fun (factor, wave) -> number 15 factor, wave)
            |> List.filter (fst >> (<>) "0")
            |> List.map (fun (factor, wave) -> factor + wave)
            |> String.concat "+"
            |> _.Replace("+-", "-")

        let text = $"curve({coordinate _.X1},{coordinate _.X2})"

        if frame.Decimals <= shownDecimals then
            read text
        else
            Region.Of(Loops.requireSimple (Loop(LoopKind.Fourier, Points.toComplex centre, modes, text)))

    /// The wavenumbers of a smooth curve. Its stretch stands for the second.
    let wavenumbers: int list = [ 3; 4; 5 ]

    /// The circle with Σ Re(cₖ exp(ikt)) added to its radius of curvature if it is convex, or else to its radius;
    /// squeezed to an aspect, and turned. Σ|cₖ| stays below a bound, so that the radius stays positive.
    let smooth (kind: RegionKind) (aspect: float) (waves: Complex list) : Form =
        let most, deepest = 0.75 * kind.MostAspect, (if kind.IsConvex then 0.9 else 0.45)

        let shape (shares: float[]) (frame: Frame) =
            let wave k =
                Complex(signed shares[2 + 2 * k], (if kind.IsMirrored then 0.0 else signed shares[3 + 2 * k]))

            let given = List.init wavenumbers.Length wave
            let weight = deepest / max 1.0 (List.sumBy Complex.Abs given)

            let modes =
                [ 1, Complex.One
                  for k, c in List.zip wavenumbers given do
                      for index, amplitude in [ 1 + k, c; 1 - k, Complex.Conjugate c ] do
                          index, weight * amplitude / (if kind.IsConvex then 2.0 * float index else 2.0) ]

            let mapped (z: Complex) =
                (if kind.IsMirrored then Complex.One else turn shares[1]) * squeezed (slimness most shares[0]) z

            // For each harmonic k, the vectors that cos kt and sin kt multiply.
            let terms =
                [ for harmonic, pairs in modes |> List.groupBy (fst >> abs) |> List.sortBy fst do
                      let vector (factor: int -> Complex) =
                          let sum = pairs |> List.map (fun (k, c) -> factor k * c) |> List.reduce (+)
                          roundedPoint frame.Decimals (frame.Size * Points.ofComplex (mapped sum))

                      harmonic, vector (fun _ -> Complex.One), vector (fun k -> Complex(0.0, float (sign k))) ]

            trigonometric frame terms

        { Name = "smooth curve"
          IsOffCentre = false
          Parameters =
            [| shareOf most aspect
               0.5
               for c in waves do
                   (1.0 + c.Real) / 2.0
                   (1.0 + c.Imaginary) / 2.0 |]
          Shape = shape }
