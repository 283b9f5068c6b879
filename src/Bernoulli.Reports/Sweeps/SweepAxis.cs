namespace Bernoulli.Reports;

/// <summary>What a sweep varies.</summary>
public enum SweepAxis
{
    /// <summary>The half-length of K on the wall, or else the factor that enlarges the region about (0, 0).</summary>
    Size = 0,

    /// <summary>A constant flux.</summary>
    Flux = 1,

    /// <summary>The area or volume of Ω, for which the flux is found.</summary>
    Volume = 2,

    /// <summary>The ε of the penalized objective, for a descent with the Robin wall.</summary>
    Epsilon = 3,
}
