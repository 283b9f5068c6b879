using System.Runtime.InteropServices;
using System.Text;

namespace Bernoulli.Cli;

/// <summary>The streams of this process. .NET hides two things about them that POSIX tells: that one is closed, and
/// that a pipe has no reader.</summary>
internal static class StandardStreams
{
    private const int GetFlags = 1, CloseOnExec = 1, Interrupted = 4;
    private const short PollError = 8, PollHangUp = 16;

    public static Terminal Open()
    {
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
        {
            // Streams to a console then take UTF-16, and bypass its code page, which stays as it is.
            Console.OutputEncoding = Encoding.Unicode;
        }

        return new(
            IsInherited(1) ? Writer(Console.OpenStandardOutput(), Console.IsOutputRedirected) : null,
            IsInherited(2) ? Writer(Console.OpenStandardError(), Console.IsErrorRedirected) : null,
            IsInherited(2) && !Console.IsErrorRedirected,
            CancellationToken.None)
        {
            Input = () => IsInherited(0) ? Console.OpenStandardInput() : null,
            WatchReader = WatchReader,
        };
    }

    /// <summary>Files, pipes and other screens get UTF-8. Neither has a byte order mark.</summary>
    internal static Encoding EncodingFor(bool isWindowsConsole) =>
        isWindowsConsole ? new UnicodeEncoding(bigEndian: false, byteOrderMark: false) : new UTF8Encoding(false);

    // Console.Out flushes every few hundred characters, which is slow for a long document.
    private static StreamWriter Writer(Stream stream, bool isRedirected) =>
        new(stream, EncodingFor(OperatingSystem.IsWindows() && !isRedirected), bufferSize: 1 << 14);

    /// <summary>A closed stream's number goes to the runtime's first file, which it opens close-on-exec.</summary>
    private static bool IsInherited(int descriptor) =>
        OperatingSystem.IsWindows() || (Fcntl(descriptor, GetFlags) & CloseOnExec) == 0;

    /// <summary>Calls back when standard output is a pipe whose reader has gone.
    /// For a file the thread waits until the process ends.</summary>
    private static void WatchReader(Action gone)
    {
        if (OperatingSystem.IsWindows() || !IsInherited(1) || !Console.IsOutputRedirected)
        {
            return;
        }

        void Wait()
        {
            var watched = new PollRequest { Descriptor = 1, Asked = PollHangUp, Happened = 0 };
            while (Poll(ref watched, 1, -1) < 0 && Marshal.GetLastPInvokeError() == Interrupted)
            {
            }

            if ((watched.Happened & (PollError | PollHangUp)) != 0)
            {
                gone();
            }
        }

        new Thread(Wait) { IsBackground = true }.Start();
    }

    [DllImport("libc", EntryPoint = "fcntl")]
    private static extern int Fcntl(int descriptor, int command);

    [DllImport("libc", EntryPoint = "poll", SetLastError = true)]
    private static extern int Poll(ref PollRequest request, nuint count, int milliseconds);

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Asked;
        public short Happened;
    }
}
