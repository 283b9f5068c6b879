using System.Diagnostics;

namespace Bernoulli.Reports;

/// <summary>Lets one run at a time use a folder. The system frees the lock of a run that dies.</summary>
internal static class FolderLock
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5), Pause = TimeSpan.FromMilliseconds(20);

    /// <summary>Windows denies access to a file while it is being deleted, as a freed lock is. So many denials in a row
    /// mean that the permission is really missing.</summary>
    private const int MostDenials = 100;

    /// <summary>Waits for the folder, and holds it until the result is disposed.</summary>
    public static IDisposable Take(string folder) => Take(
        () => new FileStream(Path.Combine(folder, ".bernoulli.lock"), FileMode.OpenOrCreate, FileAccess.Write,
            FileShare.None, 1, FileOptions.DeleteOnClose),
        OperatingSystem.IsWindows());

    internal static IDisposable Take(Func<IDisposable> open, bool isWindows)
    {
        // ERROR_SHARING_VIOLATION, or EWOULDBLOCK.
        int held = isWindows ? unchecked((int)0x80070020) : OperatingSystem.IsLinux() ? 11 : 35;
        int denials = 0;
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < Patience; Thread.Sleep(Pause))
        {
            try
            {
                return open();
            }
            catch (IOException error) when (error.HResult == held)
            {
                denials = 0;
            }
            catch (UnauthorizedAccessException) when (isWindows && denials < MostDenials)
            {
                denials++;
            }
        }

        throw new IOException("another run has held it for five minutes");
    }
}
