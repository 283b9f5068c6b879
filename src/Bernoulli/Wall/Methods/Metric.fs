namespace Bernoulli.Methods

open System
open Bernoulli
open Bernoulli.Core

/// The inner product of motions of the control polygon. It turns the derivative into a gradient, and steps are
/// projected in it.
[<Sealed>]
type Metric private (gram: ShapeFunctional -> Iterate -> Matrix) =
    member internal _.Gram(functional: ShapeFunctional) : Iterate -> Matrix = gram functional

    /// Measures how far the control points move, as the paper does.
    static member val Euclidean: Metric =
        Metric(fun functional _ -> Matrix.Identity(2 * (functional.Settings.degree + 1)))

    /// Measures how far Γ moves along its normal. The legs are stiff while the objective is large, so that Γ does not
    /// wrinkle on the way to an objective of zero.
    static member val Curve: Metric = Metric CurveMetric.free

    /// The same for Projection.Convex, under which Γ cannot wrinkle, and the objective need not fall to zero.
    static member val ConvexCurve: Metric = Metric CurveMetric.convex

    /// Your own: a symmetric, positive definite form of two motions, at an iterate.
    static member Create(form: Func<Iterate, ControlVector, ControlVector, float>) : Metric =
        let form = Require.notNull "inner product" form

        Metric(fun functional ->
            let size = 2 * (functional.Settings.degree + 1)

            let units =
                Array.init size (fun i -> ControlVector(Array.init size (fun j -> if i = j then 1.0 else 0.0)))

            fun iterate ->
                let upper =
                    Matrix.Of(size, size, fun i j -> if i <= j then form.Invoke(iterate, units[i], units[j]) else 0.0)

                Matrix.Of(size, size, fun i j -> upper[min i j, max i j]))
