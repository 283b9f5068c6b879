using System.Buffers;

namespace Bernoulli.Core;

/// <summary>
/// Lends arrays with any content. The shared pool keeps several of each power of two, which for the large ones would
/// double a solve's memory. So those are only lent again until the collector takes them.
/// </summary>
internal static class Workspaces
{
    // An array of this many numbers is large. A new one has a margin, since the next is often a little larger.
    private const int Large = 1 << 17;
    private const double Margin = 1.25;

    private static readonly List<WeakReference<double[]>> Spare = [];

    public static double[] Rent(int length)
    {
        if (length <= Large)
        {
            return ArrayPool<double>.Shared.Rent(length);
        }

        lock (Spare)
        {
            Spare.RemoveAll(each => !each.TryGetTarget(out _));
            var (place, array) = Spare.Select((each, place) => (place, each.TryGetTarget(out var array) ? array : []))
                .Where(each => each.Item2.Length >= length).OrderBy(each => each.Item2.Length).FirstOrDefault();
            if (array is not null)
            {
                Spare.RemoveAt(place);
                return array;
            }
        }

        return GC.AllocateUninitializedArray<double>((int)(Margin * length));
    }

    public static void Return(double[] array)
    {
        if (array.Length <= Large)
        {
            ArrayPool<double>.Shared.Return(array);
            return;
        }

        lock (Spare)
        {
            Spare.Add(new(array));
        }
    }
}
