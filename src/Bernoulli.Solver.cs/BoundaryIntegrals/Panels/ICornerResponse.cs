namespace Bernoulli.Core;

/// <summary>
/// The density on the four panels of a corner, given the values that its double layer must take there, by recursively
/// compressed inverse preconditioning. On the two inner panels the density is singular, and is replaced by the
/// polynomial with the same moments.
/// J. Helsing and R. Ojala, "Corner singularities for elliptic problems", J. Comput. Phys. 227 (2008).
/// </summary>
internal interface ICornerResponse
{
    /// <summary>From values to the density, both in the order of the boundary.</summary>
    Matrix Density { get; }

    /// <summary>The corner at half the size, and the map from values to those that its panels must take.</summary>
    (ICornerResponse Response, Matrix Values) Halved();
}
