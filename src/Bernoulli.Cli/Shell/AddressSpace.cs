using System.Runtime.InteropServices;
using Bernoulli.Reports;

namespace Bernoulli.Cli;

/// <summary>
/// Linux can limit a process's addresses, as <c>ulimit -v</c> and many batch systems do. The collector then reserves half
/// of them. Each thread takes a stack and a malloc arena of 64 MB from the rest, and .NET crashes when it cannot have them.
/// </summary>
internal static class AddressSpace
{
    private const int StackResource = 3, AddressResource = 9, MostArenas = -8;
    private const long Megabyte = 1 << 20, Least = 512 * Megabyte, UsualStack = 8 * Megabyte;

    /// <summary>The stacks of the pool's threads get one part in so many of the limit.</summary>
    private const int StackParts = 8;

    private delegate int SetOption(int option, int value);

    /// <summary>In bytes; null if there is none.</summary>
    public static long? Limit => LimitOn(AddressResource);

    /// <summary>Under a limit, lets all threads share one arena, and starts only as many as there is room for.</summary>
    public static void Ration()
    {
        if (Limit is not { } limit)
        {
            return;
        }

        if (limit < Least)
        {
            throw new InvalidInputException("memory",
                $"The memory is limited to {Numbers.Whole(limit / Megabyte)} MB of addresses, as by ulimit -v; "
                + $"allow at least {Numbers.Whole(Least / Megabyte)} MB.");
        }

        // Only glibc has arenas, and this function.
        if (NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "mallopt", out nint address))
        {
            Marshal.GetDelegateForFunctionPointer<SetOption>(address)(MostArenas, 1);
        }

        int threads = (int)Math.Clamp(limit / StackParts / (LimitOn(StackResource) ?? UsualStack), 1, short.MaxValue);
        ThreadPool.SetMinThreads(Math.Min(threads, Environment.ProcessorCount), 1);
        ThreadPool.SetMaxThreads(threads, 1);
    }

    // "Unlimited" has all its bits set.
    private static long? LimitOn(int resource) =>
        OperatingSystem.IsLinux() && GetLimits(resource, out Limits limits) == 0 && limits.Soft > 0 ? limits.Soft : null;

    [DllImport("libc", EntryPoint = "getrlimit")]
    private static extern int GetLimits(int resource, out Limits limits);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Limits(nint Soft, nint Hard);
}
