namespace Bernoulli.Core;

/// <summary>The error that a mesh leaves at each set of its targets, and the finer mesh that it asks for.</summary>
internal sealed class MeshErrors
{
    /// <summary>So that no single measurement spoils a mesh.</summary>
    private const double MostGrowth = 2.2;

    private readonly PatchMesh mesh;
    private readonly double[] ofRings, ofSectors;

    public MeshErrors(PatchMesh mesh, IEnumerable<Four> errors)
    {
        (this.mesh, ofRings, ofSectors) = (mesh, new double[mesh.Rises.Intervals], new double[mesh.Sectors]);
        foreach (var (targets, four) in mesh.Targets.Zip(errors))
        {
            // The error of a spline of even degree is odd about the middle of its interval, which tells the direction to blame.
            double up = Math.Abs(four[0] + four[1] - four[2] - four[3]), round = Math.Abs(four[0] - four[1] + four[2] - four[3]);
            double size = Size(four), larger = Math.Max(Math.Max(up, round), double.Epsilon);
            ofRings[targets.Ring] = Math.Max(ofRings[targets.Ring], size * (up / larger));
            ofSectors[targets.Sector] = Math.Max(ofSectors[targets.Sector], size * (round / larger));
            Largest = Math.Max(Largest, size);
        }
    }

    public static double K(string n, double d) => Environment.GetEnvironmentVariable(n) is { } s ? double.Parse(s, System.Globalization.CultureInfo.InvariantCulture) : d;

    public double Largest { get; }

    public static double Size(Four four) => Math.Max(Math.Max(Math.Abs(four[0]), Math.Abs(four[1])), Math.Max(Math.Abs(four[2]), Math.Abs(four[3])));

    /// <summary>The mesh that should leave no more than the goal, with every interval divided by at least some factor.</summary>
    public PatchMesh Refined(double goal, double leastGrowth)
    {
        // An interval's error depends on where its knots fall, so it counts as at least a share of its neighbours'.
        double[] Growths(double[] errors) =>
        [
            .. errors
                .Select((error, i) => Math.Max(error, K("SP", 0.5) * Math.Max(errors[Math.Max(0, i - 1)], errors[Math.Min(errors.Length - 1, i + 1)])))
                .Select(error => Math.Clamp(Math.Pow(error / goal, 1.0 / K("OR", 6)), Math.Max(K("LG", 1), leastGrowth), MostGrowth)),
        ];

        return mesh.Refined(Growths(ofRings), Growths(ofSectors));
    }
}
