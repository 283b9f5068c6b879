// cs/UnitTest1.cs
using Bernoulli;
using Bernoulli.Verification;

namespace Conjectures;

public class Rings
{
    [Fact]
    public void ConstantFalls() =>
        Claim.Create("falls", "Λ falls as a convex container grows.", RegionGenerators.NestedConvexPairs(), (solver, pair) =>
        {
            Measured outer = solver.Constant(pair.Outer).Measures.BernoulliConstant;
            Measured inner = solver.Constant(pair.Inner).Measures.BernoulliConstant;
            return Finding.Less("the larger has the smaller Λ", outer, inner);
        }).Verify(cases: 5);
}
