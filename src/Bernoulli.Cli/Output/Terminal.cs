using Bernoulli.Reports;

namespace Bernoulli.Cli;

/// <summary>Where a command prints. Tests give their own writers, and cancel without a signal.</summary>
/// <param name="Output">For results.</param>
/// <param name="Error">For progress, notes and refusals.</param>
/// <param name="IsLive">Whether <paramref name="Error"/> is a screen that can be redrawn.</param>
/// <param name="Cancellation">Has the effect of Ctrl-C.</param>
internal sealed record Terminal(TextWriter Output, TextWriter Error, bool IsLive, CancellationToken Cancellation)
{
    /// <summary>One line on standard error, at once.</summary>
    public void Note(string message)
    {
        Error.WriteLine(Words.Printable(message));
        Error.Flush();
    }

    /// <summary>Says what was left out of a folder, if one was saved, and where it is.</summary>
    public void NoteSaved(ResultFolder? folder, IReadOnlyList<string>? omissions, bool quiet)
    {
        foreach (string omission in omissions ?? [])
        {
            Note(omission);
        }

        if (folder is not null && !quiet)
        {
            Note($"Saved in {Words.Quote(folder.Path)}.");
        }
    }

    public void PrintTable(IEnumerable<(string Label, string Value)> rows)
    {
        foreach (var (label, value) in rows)
        {
            Output.WriteLine($"{label,-19}{(value.StartsWith('-') ? "" : " ")}{Words.Printable(value)}");
        }

        Output.Flush();
    }

    public void PrintJson(Action<Stream> write)
    {
        Output.Write(JsonOutput.Text(write));
        Output.Flush();
    }
}
