/// What a solve cost, in units of about 10 ms of one core. It is estimated from the outcome and never timed, so that a
/// search repeats exactly.
module internal Bernoulli.Verification.WorkEstimate

open Bernoulli

/// The paper's states on one shape.
let ofStates: int = 5

/// The unknowns of the wall's iterates that make a unit, for Newton's method and for a descent with its line searches.
let private newtonUnknowns: float = 1_700.0
let private descentUnknowns: float = 280.0

/// A ring with the usual unknowns costs so much, and twice that after the usual iterates.
let private ringUnknowns: float = 500.0
let private ringWork: float = 5.0
let private ringIterates: float = 30.0

/// A patch costs so much, and a unit more for so much of the square of each iterate's unknowns.
let private patchWork: float = 50.0
let private patchSquare: float = 500.0

let private ofRing (ring: RingOutcome) : float =
    ringWork * pown (float ring.Best.unknowns / ringUnknowns) 2 * (1.0 + float ring.Iterations.Count / ringIterates)

/// A hole is found along a branch, which is the longer the more the hole is stretched.
let private ofBranch (ring: RingOutcome) : float =
    let stretch = pown ring.Summary.Length 2 / (4.0 * System.Math.PI * ring.Summary.EnclosedArea)
    2.0 * pown stretch 2

let ofOutcome (outcome: ISolved) : int =
    let unknowns = [ for iterate in outcome.Iterations -> float iterate.Unknowns ]

    match outcome with
    | :? RingOutcome as ring -> ofRing ring * (if ring.problem.isInterior then ofBranch ring else 1.0)
    | :? Outcome as wall -> List.sum unknowns / (if wall.Settings.Method = Method.Newton then newtonUnknowns else descentUnknowns)
    | _ -> patchWork + List.sumBy (fun count -> count * count) unknowns / patchSquare
    |> fun work -> int (ceil (if work < 1e6 then work else 1e6))

/// One solution of a branch, which begins from the one before.
let ofBranchPoint (ring: RingOutcome) : int = int (ceil (ofRing ring))
