using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Bernoulli.Cli;

/// <summary>
/// A short solve spends a quarter of its time on the first touch of each 4 kB of its heap. Linux can hand out 2 MB at
/// once, but only where that much is open, and the collector opens 64 kB at a time. So the start of the range that it
/// has reserved is opened for it. That changes no content, and takes no memory until it is used.
/// </summary>
internal static class HugePages
{
    private const int ReadAndWrite = 3, AdviseHugePages = 14, AdviseDump = 17;

    // The size of a huge page; the part that is opened; and the memory from which the reserved range surely holds it.
    private const int Page = 2 << 20, Opened = 96 << 20, LeastMemory = 1 << 30;

    /// <summary>Only the native tool does so, since it carries the collector whose layout this relies on.</summary>
    public static void Request()
    {
        if (!OperatingSystem.IsLinux() || RuntimeFeature.IsDynamicCodeSupported || AddressSpace.Limit is not null
            || GC.GetGCMemoryInfo().TotalAvailableMemoryBytes < LeastMemory)
        {
            return;
        }

        var newest = GCHandle.Alloc(new byte[1], GCHandleType.Pinned);
        var (next, start) = (newest.AddrOfPinnedObject(), (newest.AddrOfPinnedObject() + Page) & -Page);
        newest.Free();

        // The collector marks what it opens to be dumped, which would split the range if it were not marked already.
        if (Advise(start, Opened, AdviseHugePages) == 0 && Advise(start, Opened, AdviseDump) == 0
            && Protect(start, Opened, ReadAndWrite) == 0)
        {
            // The heap has begun on small pages, and skips the rest of those. A larger array would go to another heap.
            for (var rest = start - next; rest > 0; rest -= Page / 4)
            {
                GC.KeepAlive(GC.AllocateUninitializedArray<byte>((int)Math.Min(rest, Page / 4)));
            }
        }
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Advise(nint start, nuint length, int advice);

    [DllImport("libc", EntryPoint = "mprotect")]
    private static extern int Protect(nint start, nuint length, int access);
}
