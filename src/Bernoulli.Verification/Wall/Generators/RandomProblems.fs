namespace Bernoulli.Verification

open FsCheck
open FsCheck.FSharp
open Bernoulli
open Bernoulli.Limits

/// Two problems that differ only in K: the outer one's is longer, by 5% or more.
type NestedPair =
    internal
        { inner: Problem
          ratio: float }

    /// The problem with the shorter K.
    member this.Inner: Problem = this.inner

    /// The problem with the longer K.
    member this.Outer: Problem =
        this.inner.WithHalfLength(Numbers.rounded 12 (this.ratio * this.inner.HalfLength))

    /// Equality of values, for C#.
    static member op_Equality(left: NestedPair | null, right: NestedPair | null) : bool = obj.Equals(left, right)

    /// Its negation.
    static member op_Inequality(left: NestedPair | null, right: NestedPair | null) : bool =
        not (obj.Equals(left, right))

    /// The inner problem and the outer half-length.
    override this.ToString() : string =
        $"{this.Inner}, inside a = {Require.show this.Outer.HalfLength}"

/// Problems with a constant flux, whose size Q·a lies in a range.
module internal RandomProblems =
    /// Beyond 8 the middle of Γ differs from the strip's by less than the error of a solve.
    let allSizes: Range<float> = { Least = WallLimits.solvedSize.Least; Most = 8.0 }

    /// Where fields can be sampled and compared without a finer mesh.
    let moderateSizes: Range<float> = { Least = 0.02; Most = 3.0 }

    let private fluxes: Range<float> = { Least = 0.25; Most = 5.0 }

    let fluxOf (problem: Problem) : float = problem.Flux.constant

    let sizeOf (problem: Problem) : float =
        Numbers.rounded 12 (fluxOf problem * problem.HalfLength)

    let private pose (dimension: int) (size: float) (flux: float) (centre: float) : Problem =
        Problem.Create(Numbers.rounded 15 (size / flux)).WithFlux(flux).WithCentre(centre).WithDimension dimension

    let generate (dimension: int) (sizes: Range<float>) : Gen<Problem> =
        // The reciprocals of these have few digits too.
        let drawnFluxes = [| 0.25; 0.4; 0.5; 0.8; 1.0; 1.25; 2.0; 2.5; 5.0 |]

        let flux =
            { Numbers.source "Q" Numbers.Logarithmic fluxes [ 1.0 ] with
                Random =
                    fun random -> Numbers.chosen Numbers.Logarithmic fluxes drawnFluxes[random.Next drawnFluxes.Length] }

        Gen.map3
            (pose dimension)
            (Source.generator (Numbers.source "Q·a" Numbers.Logarithmic sizes [ 1.0; Problem.Paper.HalfLength ]))
            (Source.generator flux)
            (Numbers.between "centre" -1.0 1.0)

    /// Towards a = 1, Q = 1 and the centre at 0.
    let simpler (sizes: Range<float>) (problem: Problem) : Problem list =
        let size, flux, pose = sizeOf problem, fluxOf problem, pose problem.Dimension

        [ if flux <> 1.0 || problem.Centre <> 0.0 then
              pose size 1.0 0.0
          for other in Numbers.simpler sizes 1.0 size do
              pose other flux problem.Centre
          if flux <> 1.0 && problem.Centre <> 0.0 then
              pose size flux 0.0
              pose size 1.0 problem.Centre ]

    let arbitrary (dimension: int) (sizes: Range<float>) : Arbitrary<Problem> =
        Arb.fromGenShrink (generate dimension sizes, simpler sizes >> Seq.ofList)

    let nestedPairs (dimension: int) : Arbitrary<NestedPair> =
        let sizes = { allSizes with Most = 2.0 }
        let ratios = { Least = 1.05; Most = 2.5 }

        let simplerPairs (pair: NestedPair) =
            seq {
                for inner in simpler sizes pair.inner -> { pair with inner = inner }
                for ratio in Numbers.simpler ratios 2.0 pair.ratio -> { pair with ratio = ratio }
            }

        let pairOf inner ratio = { inner = inner; ratio = ratio }

        Arb.fromGenShrink (
            Gen.map2 pairOf (generate dimension sizes) (Numbers.arbitrary "ratio" ratios 2.0).Generator,
            simplerPairs
        )
