namespace Bernoulli.Reports;

/// <summary>A sweep of the exterior or the interior problem.</summary>
internal sealed class RingSweep(SweepAxis axis, RingProblem problem, ISettings settings)
    : SweepPlan(RingCodec.Instance, axis, problem, settings)
{
    private readonly string region = problem.Region.ToString();

    public override string Header => "scale,status,length,enclosedArea,area,energy,minX1,maxX1,minX2,maxX2,curves,"
        + "errorEstimate,flux,branch,bernoulliConstant,constantError,identityResidual,iterations,askedFlux,askedVolume,"
        + "problem,region,tolerance,settings" + (problem.HasUsualValue ? "" : ",boundaryValue,totalFlux");

    public override IEnumerable<(string Column, string Title)> Measures =>
    [
        ("length", "length of Γ"),
        ("energy", "energy"),
        FindsFlux ? ("flux", "flux found") : ("area", "area of Ω"),
    ];

    public override Dictionary<string, object?> Asked(double value) => new(base.Asked(value))
    {
        ["region"] = region,
        ["boundaryValue"] = problem.BoundaryValue.Formula is { } formula ? $"g = {formula}"
            : problem.BoundaryValue.IsConstant ? problem.BoundaryValue.constant : "function",
    };

    public override PlaneChart Plane(IReadOnlyList<Point> extent)
    {
        IReadOnlyList<IReadOnlyList<Point>> shared = Axis == SweepAxis.Size ? [] : problem.Region.Sample(3);
        var plane = new PlaneChart(extent.Concat(shared.SelectMany(outline => outline)), isTurned: false);
        plane.AddLines(shared, Chart.Grey, 3, problem.IsInterior ? "container" : "K");
        return plane;
    }
}
