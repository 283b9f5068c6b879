namespace Bernoulli.Core;

/// <summary>The partial derivatives of an objective: in the mesh, and in the nodal values of each field.</summary>
internal sealed class Partials(Mesh mesh)
{
    public MeshSensitivity ByMesh { get; } = new(mesh);

    /// <summary>In t, the unknown of the second state; null if the objective does not depend on it.</summary>
    public double[]? BySecond { get; set; }

    /// <summary>In v = u₀ − u₁, likewise.</summary>
    public double[]? ByRemainder { get; set; }

    /// <summary>In r = ∂ₙu₁ + Q on Γ, likewise.</summary>
    public double[]? ByResidual { get; set; }
}
