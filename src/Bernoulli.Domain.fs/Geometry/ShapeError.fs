namespace Bernoulli

open System

/// How far a boundary may be from the one that it approximates. Any two are equal, so that shapes are equal when their
/// points are.
[<Struct; CustomEquality; NoComparison>]
type internal ShapeError =
    {
        Distance: float
        /// Of the tangent, in radians.
        Direction: float
        Curvature: float
    }

    static member None: ShapeError = { Distance = 0.0; Direction = 0.0; Curvature = 0.0 }

    /// An error with no wave shorter than 2π over a wavenumber. Bernstein's inequality bounds its derivatives.
    static member OfWaves(distance: float, wavenumber: float) : ShapeError =
        if distance = 0.0 then
            ShapeError.None
        else
            let known = if Double.IsNaN distance then infinity else distance

            { Distance = known
              Direction = known * wavenumber
              Curvature = known * wavenumber * wavenumber }

    /// An error of which only the size is known.
    static member Of(distance: float) : ShapeError = ShapeError.OfWaves(distance, infinity)

    /// The same for a user's value.
    static member Given(distance: float) : ShapeError =
        if not (distance >= 0.0) then
            Require.refuse "error" $"The error is {Require.show distance}; give a length that is not negative."

        ShapeError.Of distance

    member this.Scaled(factor: float) : ShapeError =
        { Distance = factor * this.Distance
          Direction = this.Direction
          Curvature = this.Curvature / factor }

    member this.Combined(other: ShapeError, combine: float -> float -> float) : ShapeError =
        { Distance = combine this.Distance other.Distance
          Direction = combine this.Direction other.Direction
          Curvature = combine this.Curvature other.Curvature }

    override _.Equals(other: obj) : bool = other :? ShapeError
    override _.GetHashCode() : int = 0
