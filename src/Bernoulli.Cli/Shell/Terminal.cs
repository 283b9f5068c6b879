using Bernoulli.Reports;

namespace Bernoulli.Cli;

/// <summary>Where a command reads and prints. Tests give their own streams, and cancel without a signal.</summary>
internal sealed class Terminal
{
    private bool hasReadInput;

    /// <summary>A null writer is a closed stream.
    /// A live terminal's standard error is a screen that can be redrawn.</summary>
    public Terminal(TextWriter? output, TextWriter? error, bool isLive, CancellationToken cancellation)
    {
        (Output, Error, IsLive, Cancellation) =
            (new GuardedWriter(output), new GuardedWriter(error), isLive, cancellation);
        Status = new StatusLine(Error);
    }

    /// <summary>For results.</summary>
    public GuardedWriter Output { get; }

    /// <summary>For progress, notes and refusals.</summary>
    public GuardedWriter Error { get; }

    public bool IsLive { get; }

    public StatusLine Status { get; }

    /// <summary>Has the effect of Ctrl-C.</summary>
    public CancellationToken Cancellation { get; }

    /// <summary>Opens standard input; null if it is closed.</summary>
    public Func<Stream?> Input { get; init; } = () => null;

    /// <summary>Asks to be called when nobody reads the output any more.</summary>
    public Action<Action> WatchReader { get; init; } = _ => { };

    /// <summary>The file that a flag names, where "-" is standard input.</summary>
    public InputFile Open(string path)
    {
        if (path != "-")
        {
            return InputFile.At(path);
        }

        if (hasReadInput)
        {
            throw InputFile.Refusal(
                "\"-\" is given twice, and standard input can be read only once; put one of the two in a file.");
        }

        hasReadInput = true;
        return InputFile.StandardInput(
            Input() ?? throw InputFile.Refusal("Standard input is closed; give a file in place of \"-\"."));
    }

    /// <summary>One line on standard error, at once.</summary>
    public void Note(string message) => Write(Error, Printable.line(message) + Error.NewLine);

    /// <summary>Gives the warnings about a folder, if one was saved, and says where it is.</summary>
    public void NoteSaved(ResultFolder? folder, IReadOnlyList<string>? warnings, bool quiet)
    {
        foreach (string warning in warnings ?? [])
        {
            Note(warning);
        }

        if (folder is not null && !quiet)
        {
            Note($"Saved in {Words.Quote(folder.Path)}.");
        }
    }

    public void PrintLine(string line) => Write(Output, line + Output.NewLine);

    public void PrintTable(IEnumerable<(string Label, string Value)> rows) => Write(Output, Table(rows));

    public void PrintJson(Action<Stream> write) => Write(Output, JsonOutput.Text(write));

    /// <summary>A table on standard error.</summary>
    public void NoteTable(IEnumerable<(string Label, string Value)> rows) => Write(Error, Table(rows));

    private string Table(IEnumerable<(string Label, string Value)> rows) =>
        string.Concat(rows.Select(row =>
            $"{row.Label,-19}{(row.Value.StartsWith('-') ? "" : " ")}{Printable.line(row.Value)}{Output.NewLine}"));

    private void Write(GuardedWriter writer, string text) => Status.Aside(() =>
    {
        writer.Write(text);
        writer.Flush();
    });
}
