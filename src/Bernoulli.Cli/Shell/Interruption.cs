using System.Runtime.InteropServices;

namespace Bernoulli.Cli;

/// <summary>
/// While it lives, Ctrl-C, SIGTERM and SIGHUP cancel the work instead of ending the process. A repeated signal does no
/// more: <c>timeout</c> and <c>dotnet run</c> deliver one twice, and the second must not cut the saving short.
/// </summary>
internal sealed class Interruption : IDisposable
{
    private readonly CancellationTokenSource source;
    private readonly PosixSignalRegistration[] signals;
    private readonly TaskCompletionSource finished = new();
    private volatile bool isUnread;

    /// <summary>Work that is only done for its output also ends when the reader of that has gone.</summary>
    public Interruption(Terminal terminal, bool endsWithReader)
    {
        source = CancellationTokenSource.CreateLinkedTokenSource(terminal.Cancellation);
        signals = Array.ConvertAll([PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP],
            signal => PosixSignalRegistration.Create(signal, Cancel));
        if (endsWithReader)
        {
            terminal.WatchReader(EndUnread);
        }
    }

    public CancellationToken Token => source.Token;

    /// <summary>Whether the work was ended because its output goes nowhere. That needs no note.</summary>
    public bool IsUnread => isUnread;

    // The source is left to the collector, since a handler may still be running.
    public void Dispose()
    {
        finished.TrySetResult();
        Array.ForEach(signals, signal => signal.Dispose());
    }

    /// <summary>Returns only when the work is saved. When its window is closed, Windows ends a process as soon as the
    /// handler returns.</summary>
    internal void Cancel(PosixSignalContext signal)
    {
        signal.Cancel = true;
        source.Cancel();
        finished.Task.Wait();
    }

    private void EndUnread()
    {
        isUnread = true;
        source.Cancel();
    }
}
