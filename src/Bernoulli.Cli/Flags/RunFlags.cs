using System.CommandLine;

namespace Bernoulli.Cli;

/// <summary>The flags that say where a solve of any problem starts and when it stops.</summary>
internal sealed class RunFlags
{
    public Option<string> Tolerance { get; } = Flag.Valued("--tolerance", "T",
        "newton: the error to reach, relative to the length of the curve, from 1e-12 to 0.1. Default: 1e-8. "
        + "Over a patch it is relative to the diameter of the rim. Default: 1e-4.");

    public Option<string> MaxIterations { get; } = Flag.Valued("--max-iterations", "n",
        "Up to 20000. Default: 500 for a ring, 100 for a patch; on the wall 100 for newton, otherwise 5000.");

    public Option<string> Start { get; } = Flag.Valued("--start", "file",
        "Start from the boundary in this point file or result. "
        + "A ring also takes a region, as --exterior and --interior do.");

    /// <summary>For the file of --start or of check, where a region's file takes the plain flags.</summary>
    public TableFlags CurveTable { get; } =
        new("--curve-", "the file of --start or check, if the region is in a file too");

    public Option<bool> NoSymmetry { get; } =
        Flag.Switch("--no-symmetry", "newton on the wall, and a patch: solve on the whole domain.");

    public Option<string> From { get; } =
        Flag.Valued("--from", "file", "Go on from this result.json. Other flags override it.");
}
