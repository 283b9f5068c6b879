namespace Bernoulli

open System
open System.Numerics

/// Motions that map a convex loop onto itself: the turns of this order about a centre, and perhaps their mirrors.
type internal Symmetry =
    {
        Order: int
        /// The angle of a mirror line through the centre.
        Mirror: float voption
    }

    static member None: Symmetry = { Order = 1; Mirror = ValueNone }

module internal Symmetries =
    /// A loop that misses its image by less than this share of its size is symmetric: rounding explains so much.
    let slack: float = 1e-13

    /// A disc has every order, and a high one would only add cells. A polygon's corners need their own cells anyway.
    let private highestOrder (loop: Loop) : int =
        let mostCorners, smoothOrder = 64, 12

        if loop.IsJoint 0 && loop.Data.Length <= mostCorners then
            loop.Data.Length
        else
            smoothOrder

    /// The angle of the principal axis along which the inside of a loop is longest; zero if it is alike along all.
    let longAxis (loop: Loop) : float =
        let stretch = Moments.over loop (Moments.centroid loop) 2 (fun z -> z * z)
        let rounding = 1e-9 // A smaller share is only the error of the quadrature.
        if stretch.Magnitude > rounding * pown loop.Area 2 then stretch.Phase / 2.0 else 0.0

    let ofLoop (loop: Loop) : Symmetry =
        let centre, size = Moments.centroid loop, LoopMeasures.size loop
        let offsets = loop.Outline |> Array.map (fun point -> Points.toComplex point - centre)

        let keeps (motion: Complex -> Complex) =
            offsets
            |> Array.forall (fun z -> abs (loop.SignedDistance(Points.ofComplex (centre + motion z))) <= slack * size)

        let turn (angle: float) =
            Complex.FromPolarCoordinates(1.0, angle)

        let order =
            [ highestOrder loop .. -1 .. 2 ]
            |> List.tryFind (fun order -> keeps ((*) (turn (Math.Tau / float order))))
            |> Option.defaultValue 1

        // A mirror at the angle θ makes ∫ zᵏ dA a real multiple of exp(ikθ). Any of these moments may vanish, so the
        // largest of a few is taken. A regular polygon of many corners has none, but has a mirror through each corner.
        let moments = 4

        let degree, strongest =
            [ for k in 1..moments ->
                  let degree = k * order + (if order = 1 then 1 else 0)
                  degree, Moments.over loop centre degree (fun z -> Complex.Pow(2.0 * z / size, float degree)) ]
            |> List.maxBy (fun (_, found) -> found.Magnitude)

        let mirror =
            List.init degree (fun j -> (strongest.Phase + Math.PI * float j) / float degree)
            @ [ offsets[0].Phase ]
            |> List.tryFind (fun angle -> keeps (fun z -> turn (2.0 * angle) * Complex.Conjugate z))

        { Order = order; Mirror = ValueOption.ofOption mirror }
