namespace Bernoulli.Cli;

/// <summary>What the tool tells the shell.</summary>
internal static class ExitCode
{
    public const int Done = 0;

    /// <summary>No convergence, or a failed check.</summary>
    public const int Failed = 1;

    public const int BadInput = 2;
}
