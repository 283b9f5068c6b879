/// The stated limits of the domain on a wall.
module internal Bernoulli.WallLimits

open Bernoulli.Limits

/// Q·a for a solve.
let solvedSize: Range<float> = { Least = 1e-4; Most = 50.0 }

/// Q·a where Q is the mean of a varying flux over the start.
let varyingSize: Range<float> = { Least = 1e-5; Most = 200.0 }

/// Q·a for the closed form.
let exactSize: Range<float> = { Least = 1e-6; Most = 100.0 }

/// Beyond 6 the weight |x₂|^(N−2) hides the apex from the residual.
let dimension: Range<int> = { Least = 2; Most = 6 }

let degree: Range<int> = { Least = 4; Most = 200 }
let controlPoints: Range<int> = { Least = degree.Least + 1; Most = degree.Most + 1 }
let samples: Range<int> = { Least = 50; Most = 10_000 }
let order: Range<int> = { Least = 1; Most = 12 }
let resolution: Range<int> = { Least = 4; Most = 400 }

/// Order times resolution: the nodes along Γ in the paper's method.
let boundaryNodes: Range<int> = { Least = 4; Most = 1_200 }

/// The nodes of the mesh in the paper's method. One solve on them cannot be cancelled, and must take under a second.
let meshNodes: int = 50_000

/// The operations of an integrand, which is evaluated at every quadrature point.
let integrandSteps: int = 1_000

/// The secants that L-BFGS keeps, and the steps over which a stopping rule looks back.
let memory: Range<int> = { Least = 1; Most = 1_000 }

/// The characters in the name of a descent.
let nameLength: Range<int> = { Least = 1; Most = 100 }

let epsilon: Range<float> = { Least = 1e-8; Most = 1.0 }
let penaltyExponent: Range<float> = { Least = 0.5; Most = 16.0 }
let stepShrink: Range<float> = { Least = 0.01; Most = 0.95 }
let sufficientDecrease: Range<float> = { Least = 1e-12; Most = 0.9 }
let stopRatio: Range<float> = { Least = 1e-14; Most = 0.5 }

let requireSize (range: Range<float>) (flux: float) (halfLength: float) : unit =
    if not (Require.isNearlyWithin range (flux * halfLength)) then
        Require.refuseProduct "half-length" range flux $"half-length {Require.show halfLength}" (flux * halfLength)
