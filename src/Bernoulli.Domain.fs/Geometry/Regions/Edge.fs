namespace Bernoulli

open System.Numerics

/// The way from one point of a chain to the next.
[<NoComparison>]
type internal Edge =
    | Straight
    /// A circular arc that turns left by an angle θ of at most π in size. Its bulge is tan(θ/4).
    | Circular of bulge: float
    /// The series of its arcs, one after another.
    | Smooth of series: Complex[]

    static member OfTurn(turn: float) : Edge = Circular(tan (turn / 4.0))

    /// The angle by which a circular arc turns left.
    member this.Turn: float voption =
        match this with
        | Circular bulge -> ValueSome(4.0 * atan bulge)
        | _ -> ValueNone

    member this.ArcCount: int =
        match this with
        | Smooth series -> series.Length / Arcs.terms
        | _ -> 1

    member this.Arcs(start: Complex, finish: Complex) : Arc[] =
        match this with
        | Straight -> [| Arc.Straight(start, finish) |]
        | Circular _ -> [| Arcs.circular start finish this.Turn.Value |]
        | Smooth series -> Array.chunkBySize Arcs.terms series |> Array.map Arc

    member this.Reversed: Edge =
        match this with
        | Straight -> Straight
        | Circular bulge -> Circular -bulge
        | Smooth series -> Smooth(Arcs.reversed series)

    /// The image under z ↦ z̄.
    member this.Mirrored: Edge =
        match this with
        | Smooth series -> Smooth(Array.map Complex.Conjugate series)
        | _ -> this.Reversed

    /// The image under z ↦ factor·z.
    member this.Times(factor: Complex) : Edge =
        match this with
        | Smooth series -> Smooth(series |> Array.map ((*) factor))
        | _ -> this
