namespace Bernoulli.Verification

open FsCheck
open Bernoulli

/// FsCheck generators, each with its shrinker, for claims and for your own property tests.
/// In a claim they begin with special cases, such as the paper's and the ends of each range, and the search moves
/// their numbers. Every problem has a constant flux Q from 0.25 to 5 and a centre from −1 to 1.
/// FsCheck's size is ignored.
[<AbstractClass; Sealed>]
type Generators =
    /// Planar problems with Q·a from 1e-4 to 8. They shrink towards a = 1, Q = 1 and the centre at 0.
    static member Problems() : Arbitrary<Problem> = Generators.Problems 2

    /// The same in 2 to 6 dimensions.
    static member Problems(dimension: int) : Arbitrary<Problem> =
        Generators.Problems(dimension, RandomProblems.allSizes.Least, RandomProblems.allSizes.Most)

    /// The same with Q·a in a range of your own, between 1e-4 and 50. It is drawn uniformly in the logarithm.
    static member Problems(dimension: int, leastSize: float, mostSize: float) : Arbitrary<Problem> =
        let least = Require.within WallLimits.solvedSize "least size" leastSize
        let most = Require.within { WallLimits.solvedSize with Least = least } "most size" mostSize
        let dimension = Require.count WallLimits.dimension "dimension" dimension
        RandomProblems.arbitrary dimension { Least = least; Most = most }

    /// Pairs of planar problems whose K are nested: Q·a from 1e-4 to 2, and 1.05 to 2.5 times that.
    static member NestedPairs() : Arbitrary<NestedPair> = Generators.NestedPairs 2

    /// The same in 2 to 6 dimensions.
    static member NestedPairs(dimension: int) : Arbitrary<NestedPair> =
        RandomProblems.nestedPairs (Require.count WallLimits.dimension "dimension" dimension)

    /// Feasible polygons of degree 8 to 14, for Q·a from 0.05 to 1. Three in four are asymmetric, and some are dented.
    /// They shrink towards a symmetric half-ellipse of degree 8.
    static member Polygons() : Arbitrary<FeasiblePolygon> =
        RandomPolygons.arbitrary RandomPolygons.any

    /// The same, all convex.
    static member ConvexPolygons() : Arbitrary<FeasiblePolygon> =
        RandomPolygons.arbitrary RandomPolygons.convex

    /// Feasible polygons with admissible directions, which move the tips too. They shrink towards moving one point.
    static member Perturbations() : Arbitrary<Perturbation> = RandomPolygons.perturbations
