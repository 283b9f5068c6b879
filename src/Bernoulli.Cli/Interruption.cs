using System.Runtime.InteropServices;

namespace Bernoulli.Cli;

/// <summary>
/// While it lives, Ctrl-C and SIGTERM cancel the work instead of ending the process. A repeated signal does no more:
/// <c>timeout</c> and <c>dotnet run</c> deliver one twice, and the second must not cut the saving short.
/// </summary>
internal sealed class Interruption : IDisposable
{
    private readonly CancellationTokenSource source;
    private readonly PosixSignalRegistration interrupt;
    private readonly PosixSignalRegistration terminate;

    public Interruption(Terminal terminal)
    {
        source = CancellationTokenSource.CreateLinkedTokenSource(terminal.Cancellation);
        interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Cancel);
        terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Cancel);
    }

    public CancellationToken Token => source.Token;

    // The source is left to the collector, since a handler may still be running.
    public void Dispose()
    {
        interrupt.Dispose();
        terminate.Dispose();
    }

    private void Cancel(PosixSignalContext signal)
    {
        signal.Cancel = true;
        source.Cancel();
    }
}
