namespace Bernoulli.Verification

open System
open System.Collections.Generic
open Bernoulli

/// The claims of A. Laurain and Y. Privat, "On a Bernoulli problem with geometric constraints", ESAIM: COCV 18, 2012,
/// and the theory of the ring problems.
[<AbstractClass; Sealed>]
type Claims =
    /// The paper's, then those on rings, then those on patches. Of each, those that should hold come first, then the
    /// false ones, then the studies. Later releases may add more.
    static member All: IReadOnlyList<Claim> =
        Array.AsReadOnly
            [| Uniqueness.symmetry
               Comparisons.monotonicity 2
               StripLimit.claim 2
               Penalization.inL2
               Iterates.feasibility
               Convex.domain 2
               Convex.levelSets 2
               Convex.axis
               TipClaims.contact
               TipClaims.tangency
               Comparisons.scaling 2
               Uniqueness.uniqueness
               Formulations.claim
               ShapeDerivative.claim
               Comparisons.identity
               Comparisons.monotonicity 3
               StripLimit.claim 3
               Convex.domain 3
               Convex.levelSets 3
               Comparisons.scaling 3
               Penalization.inH1
               Energy.finite
               TipClaims.smoothness
               Minimisers.study
               Iterates.convexity
               Invariants.exteriorSymmetry
               Invariants.exteriorInclusion
               Invariants.exteriorFeasibility
               AroundConvex.convexity
               AroundConvex.gradient
               AroundStars.uniqueness
               AroundStars.shape
               AroundStars.shrinking
               AroundAny.normals
               AroundAny.roundness
               Invariants.interiorSymmetry
               Invariants.interiorInclusion
               Invariants.interiorFeasibility
               InConvex.existence
               InConvex.convexity
               InConvex.nesting
               Constants.monotonicity
               Constants.scaling
               Constants.concavity
               Constants.perimeter
               AroundAny.uniqueness
               OpenQuestions.leastConstant
               OpenQuestions.twoSolutions
               PatchTheorems.symmetry
               PatchTheorems.inclusion
               PatchTheorems.convexity
               PatchTheorems.apex
               PatchTheorems.slabLimit
               PatchTheorems.contact
               PatchTheorems.feasibility
               EqualAreas.study |]

    /// Claims about the descent that some settings run, your own or ours: descent-feasibility, descent-monotonicity,
    /// descent-convergence and the study descent-convexity.
    static member OfDescent(settings: Settings) : IReadOnlyList<Claim> =
        Array.AsReadOnly(Array.ofList (OwnDescents.claims settings))

    /// The claim with this id. Any other id is refused, with a list of those that exist.
    static member Find(id: string) : Claim =
        match Claims.All |> Seq.tryFind (fun claim -> claim.Id = id) with
        | Some claim -> claim
        | None ->
            let ids = String.Join(", ", Seq.map (fun (claim: Claim) -> claim.Id) Claims.All)
            Require.refuse "claim" $"There is no claim \"{id}\"; give one of {ids}."

/// The library's claims, for F#. Claims.All lists them.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Claims =
    /// The claim with this id, or a refusal that lists those that exist.
    let find (id: string) : Result<Claim, InputError> =
        Require.attempt (fun () -> Claims.Find id)

    /// Claims about the descent that some settings run.
    let ofDescent (settings: Settings) : Result<Claim list, InputError> =
        Require.attempt (fun () -> OwnDescents.claims settings)
