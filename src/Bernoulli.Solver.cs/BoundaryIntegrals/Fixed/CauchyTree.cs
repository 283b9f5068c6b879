namespace Bernoulli.Core;

/// <summary>
/// ∫ μ dz/(z − x) over all the stretches, in a time that grows like the logarithm of their number. A cluster far from x
/// acts by its Laurent series about its centre c: −Σ aₖ/(x − c)ᵏ⁺¹, with aₖ = ∫ μ·(z − c)ᵏ dz. Thread-safe.
/// </summary>
internal sealed class CauchyTree
{
    // Beyond so many radii the series converges like their inverse, and so many terms leave only rounding.
    private const int FarRadii = 3, Terms = 32;

    private readonly ClusterTree tree;
    private readonly CauchyTree[] children;
    private readonly Func<int, Complex, Complex> ofStretch;
    private readonly Lazy<Complex[]> series;

    /// <param name="tree">The stretches.</param>
    /// <param name="sourcesOf">The nodes of a stretch, each with its μ·dz.</param>
    /// <param name="ofStretch">The integral over one stretch, at any point.</param>
    public CauchyTree(
        ClusterTree tree, Func<int, IEnumerable<(Complex Place, Complex Moment)>> sourcesOf,
        Func<int, Complex, Complex> ofStretch)
    {
        (this.tree, this.ofStretch) = (tree, ofStretch);
        children = Array.ConvertAll(tree.Children, child => new CauchyTree(child, sourcesOf, ofStretch));
        series = new(() => Series(tree.AtHeight(0).SelectMany(leaf => sourcesOf(leaf.Stretch))));
    }

    public Complex At(Complex x)
    {
        if (children.Length == 0)
        {
            return ofStretch(tree.Stretch, x);
        }

        if (Plane.Norm(x - tree.Centre) < FarRadii * tree.Radius)
        {
            return children[0].At(x) + children[1].At(x);
        }

        var (ratio, terms, sum) = (tree.Radius / (x - tree.Centre), series.Value, Complex.Zero);
        for (var k = Terms - 1; k >= 0; k--)
        {
            sum = (sum + terms[k]) * ratio;
        }

        return -sum / tree.Radius;
    }

    // In units of the radius, so that no power overflows.
    private Complex[] Series(IEnumerable<(Complex Place, Complex Moment)> sources)
    {
        var terms = new Complex[Terms];
        foreach (var (place, moment) in sources)
        {
            var (power, offset) = (moment, (place - tree.Centre) / tree.Radius);
            for (var k = 0; k < Terms; k++, power *= offset)
            {
                terms[k] += power;
            }
        }

        return terms;
    }
}
