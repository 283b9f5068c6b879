namespace Bernoulli.Reports;

/// <summary>A field at the points of a display mesh, with its names in the VTU file, as a figure and on a colour bar.</summary>
internal sealed record SampledField(string Name, string FigureName, string Symbol, string Caption, double[] Values);

/// <summary>The fields of an outcome on one display mesh. One that cannot be computed is left out, with the reason.</summary>
internal sealed class FieldSamples
{
    private readonly List<SampledField> fields = [];
    private readonly List<string> omissions = [];

    private FieldSamples(DisplayMesh mesh) => Mesh = mesh;

    public DisplayMesh Mesh { get; }

    public IReadOnlyList<SampledField> Fields => fields;

    public IReadOnlyList<string> Omissions => omissions.AsReadOnly();

    public static FieldSamples Of(Outcome outcome)
    {
        var samples = new FieldSamples(new DisplayMesh(outcome.Problem, outcome.Shape));
        samples.Add("u", "potential u", "The potential u, which is 1 on K and 0 on L and Γ.", () => Field.Potential(outcome), "potential");
        if (outcome.Settings.Method != Method.Newton)
        {
            var states = new Lazy<States>(() => States.Of(outcome.Problem, outcome.Settings, outcome.Shape));
            string second = outcome.Settings.Objective == Objective.Penalized ? "u₂,ε" : "u₂";
            samples.Add("u1", "u₁", "The state u₁, which is zero on Γ.", () => states.Value.U1);
            samples.Add("u2", second, $"The state {second}, which has the flux Q on Γ.", () => states.Value.U2);
            samples.Add("difference", "u₁ − " + second, $"The difference u₁ − {second}.", () => states.Value.Difference);
            samples.Add("p1", "p₁", "The adjoint p₁.", () => states.Value.P1);
            samples.Add("p2", "p₂", "The adjoint p₂.", () => states.Value.P2);
        }

        return samples;
    }

    private void Add(string name, string symbol, string caption, Func<Field> compute, string? figureName = null)
    {
        try
        {
            double[] values = [.. Mesh.Points.Select(compute().ValueAt)];
            if (values.Length > 0 && Array.TrueForAll(values, double.IsFinite))
            {
                fields.Add(new SampledField(name, figureName ?? name, symbol, caption, values));
            }
            else
            {
                omissions.Add($"The field {name} is left out: it is not finite on this shape.");
            }
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException or ArithmeticException)
        {
            omissions.Add($"The field {name} is left out: it cannot be computed on this shape ({error.Message.Split(';')[0].TrimEnd('.')}).");
        }
    }
}
