/// What a solve cost, in units of about 10 ms of one core. It is estimated from the outcome and never timed, so that a
/// search repeats exactly.
module internal Bernoulli.Verification.WorkEstimate

open Bernoulli

/// The paper's states on one shape.
let ofStates: int = 5

/// The unknowns of the wall's iterates that make a unit, for Newton's method and for a descent with its line searches.
let private newtonUnknowns: float = 1_700.0
let private descentUnknowns: float = 280.0

/// A ring costs ringSetUp + ringWork·(unknowns/ringUnknowns)²·(1 + iterates/ringIterates). A container has
/// containerIterates instead, since each of its iterates may end a search from above.
let private ringSetUp: float = 3.0
let private ringUnknowns: float = 500.0
let private ringWork: float = 5.0
let private ringIterates: float = 30.0
let private containerIterates: float = 10.0

/// A patch costs so much, and a unit more for so many unknowns of its last iterate.
let private patchSetUp: float = 20.0
let private patchUnknowns: float = 5.0

let private ofRing (iterates: float) (ring: RingOutcome) : float =
    ringWork
    * pown (float ring.Best.unknowns / ringUnknowns) 2
    * (1.0 + float ring.Iterations.Count / iterates)

/// A hole is found along a branch, which is the longer the more the hole and its container are stretched.
let private ofBranch (ring: RingOutcome) : float =
    let stretch (length: float) (area: float) =
        length * length / (4.0 * System.Math.PI * area)

    let container = ring.Problem.Region

    pown (stretch ring.Summary.Length ring.Summary.EnclosedArea) 2
    * sqrt (2.0 * stretch container.Perimeter container.Area)

let ofOutcome (outcome: ISolved) : int =
    let unknowns = [ for iterate in outcome.Iterations -> float iterate.Unknowns ]

    match outcome with
    | :? RingOutcome as ring when ring.problem.isInterior -> ringSetUp + ofRing containerIterates ring * ofBranch ring
    | :? RingOutcome as ring -> ringSetUp + ofRing ringIterates ring
    | :? Outcome as wall ->
        List.sum unknowns
        / (if wall.Settings.Method = Method.Newton then newtonUnknowns else descentUnknowns)
    | _ -> patchSetUp + List.last unknowns / patchUnknowns
    |> fun work -> int (ceil (if work < 1e6 then work else 1e6))

/// One solution of a branch, which begins from the one before.
let ofBranchPoint (ring: RingOutcome) : int = int (ceil (ofRing ringIterates ring))

/// A proof about a ring costs so much for its solve, and so much more with the usual poles.
let private proofSetUp: float = 30.0
let private proofPoles: float = 600.0
let private proofWork: float = 200.0

let ofProof (proof: Proof) : int =
    let ofBarriers (found: RingTheorem option) =
        let poles =
            found |> Option.fold (fun _ each -> float each.Witness.Barriers.Head.Poles.Length) proofPoles

        int (proofSetUp + proofWork * pown (poles / proofPoles) 2)

    match proof with
    | :? RingProof as ring -> ofBarriers ring.Found
    | :? ConstantProof as constant -> ofBarriers constant.Found
    | _ -> 1
