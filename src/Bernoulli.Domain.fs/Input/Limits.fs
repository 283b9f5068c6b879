/// The stated limits. Input past one of them is refused at once.
module internal Bernoulli.Limits

/// An interval that includes its ends.
type Range<'T> = { Least: 'T; Most: 'T }

/// Half-lengths and fluxes whose powers stay inside the range of doubles in every dimension.
let magnitude: Range<float> = { Least = 1e-15; Most = 1e15 }

/// Q·a for a solve.
let solvedSize: Range<float> = { Least = 1e-4; Most = 50.0 }

/// Q·a where Q is the mean of a varying flux over the start.
let varyingSize: Range<float> = { Least = 1e-5; Most = 200.0 }

/// Q·a for the closed form.
let exactSize: Range<float> = { Least = 1e-6; Most = 100.0 }

/// Beyond 6 the weight |x₂|^(N−2) hides the apex from the residual.
let dimension: Range<int> = { Least = 2; Most = 6 }

let tolerance: Range<float> = { Least = 1e-12; Most = 0.1 }
let iterations: Range<int> = { Least = 0; Most = 20_000 }
let degree: Range<int> = { Least = 4; Most = 200 }
let samples: Range<int> = { Least = 50; Most = 10_000 }
let order: Range<int> = { Least = 1; Most = 12 }
let resolution: Range<int> = { Least = 4; Most = 400 }

/// Order times resolution: the nodes along Γ in the paper's method.
let boundaryNodes: Range<int> = { Least = 4; Most = 1_200 }

/// The nodes of the mesh in the paper's method. One solve on them cannot be cancelled, and must take under a second.
let meshNodes: int = 50_000

let epsilon: Range<float> = { Least = 1e-8; Most = 1.0 }
let penaltyExponent: Range<float> = { Least = 0.5; Most = 16.0 }
let stepShrink: Range<float> = { Least = 0.01; Most = 0.95 }
let sufficientDecrease: Range<float> = { Least = 1e-12; Most = 0.9 }
let stopRatio: Range<float> = { Least = 1e-14; Most = 0.5 }
let points: Range<int> = { Least = 3; Most = 200_000 }
let coordinate: Range<float> = { Least = -1e18; Most = 1e18 }
let formulaLength: int = 1_000
let formulaNesting: int = 32
