/// The rings of regular polygons, from the conformal map of an annulus of modulus M.
module ConformalMaps

open System
open System.Numerics
open Bernoulli
open Bernoulli.Core

let private series term = List.sumBy (float >> term) [ 1..60 ]

/// The side is 1 for the interior problem, and −1 for the exterior one.
let flux (side: float) (sides: int) (modulus: float) =
    let n = float sides

    // t = π·vⁿ makes the integrand smooth.
    let integrand v =
        let t = Math.PI * v ** n
        let bend = series (fun m -> 4.0 * cos (m * t) / (n * m * (exp (2.0 * m * n * modulus) + 1.0)))
        (2.0 * sin (t / 2.0)) ** (-2.0 * side / n) * exp (-side * bend) * Math.PI * n * v ** (n - 1.0)

    exp (side * modulus) / (modulus * n * Double.SinPi(1.0 / n))
    * Quadrature.integrate integrand (Quadrature.subdivide 0.02 [| 0.0; 1.0 |])

/// The area inside Γ for Q = 1, on either side. Γ has the length 2π/M.
let enclosedArea (sides: int) (modulus: float) =
    let n = float sides

    let velocity angle =
        Complex.FromPolarCoordinates(
            1.0 / modulus,
            angle + series (fun m -> 2.0 * sin (m * n * angle) / (n * m * cosh (m * n * modulus)))
        )

    // A curve Σ cₖ exp(ikθ) encloses π Σ k|cₖ|², and its velocity has the modes ik·cₖ.
    let modes = Fourier.Modes(Array.init 1024 (fun j -> velocity (Math.Tau * float j / 1024.0)), 500)

    Math.PI
    * List.sum [ for k in 1..500 -> (pown modes[500 + k].Magnitude 2 - pown modes[500 - k].Magnitude 2) / float k ]
