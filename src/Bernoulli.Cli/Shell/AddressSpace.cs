using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Bernoulli.Reports;

namespace Bernoulli.Cli;

/// <summary>
/// Linux can limit a process's addresses, as <c>ulimit -v</c> and many batch systems do. The collector then reserves
/// half of them, and crashes as it fills that range. Each thread takes a stack and a malloc arena of 64 MB from the
/// other half, and .NET crashes when it cannot have them. The native tool avoids both.
/// </summary>
internal static class AddressSpace
{
    private const int StackResource = 3, AddressResource = 9;
    private const long Megabyte = 1 << 20, Least = 512 * Megabyte, UsualStack = 8 * Megabyte;

    /// <summary>The heap, and the stacks of the pool's threads, each get one part in so many of the limit.</summary>
    private const int HeapParts = 3, StackParts = 8;

    private const string RegionSize = "DOTNET_GCRegionSize";

    /// <summary>In bytes; null if there is none, or if this is not the native tool.</summary>
    public static long? Limit =>
        OperatingSystem.IsLinux() && !RuntimeFeature.IsDynamicCodeSupported ? LimitOn(AddressResource) : null;

    /// <summary>Under a limit, divides it. For that the process begins anew, with the same arguments.</summary>
    public static void Ration(string[] arguments)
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

        // These are read only as a process starts. With small regions, a heap of this size fits into the range.
        if (Environment.GetEnvironmentVariable(RegionSize) is null && Environment.ProcessPath is { } program)
        {
            long heap = Math.Min(limit / HeapParts, GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);
            if (Export(RegionSize, $"{Megabyte:x}") && Export("DOTNET_GCHeapHardLimit", $"{heap:x}")
                && Export("MALLOC_ARENA_MAX", "1"))
            {
                _ = Execute(Text(program), [Text(program), .. arguments.Select(Text), 0]);
            }
        }

        int threads = (int)Math.Clamp(limit / StackParts / (LimitOn(StackResource) ?? UsualStack), 1, short.MaxValue);
        ThreadPool.SetMinThreads(Math.Min(threads, Environment.ProcessorCount), 1);
        ThreadPool.SetMaxThreads(threads, 1);
    }

    // "Unlimited" has all its bits set.
    private static long? LimitOn(int resource) =>
        GetLimits(resource, out Limits limits) == 0 && limits.Soft > 0 ? limits.Soft : null;

    private static bool Export(string name, string value) => SetVariable(Text(name), Text(value), overwrite: 1) == 0;

    private static nint Text(string text) => Marshal.StringToCoTaskMemUTF8(text);

    [DllImport("libc", EntryPoint = "getrlimit")]
    private static extern int GetLimits(int resource, out Limits limits);

    [DllImport("libc", EntryPoint = "setenv")]
    private static extern int SetVariable(nint name, nint value, int overwrite);

    [DllImport("libc", EntryPoint = "execv")]
    private static extern int Execute(nint program, nint[] arguments);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Limits(nint Soft, nint Hard);
}
