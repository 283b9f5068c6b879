namespace Bernoulli.Core;

/// <summary>Shares work among the cores, where that pays. No result may depend on how it is shared.</summary>
internal static class Cores
{
    /// <summary>Multiplications that take long enough to wake another core for.</summary>
    private const long LeastSharedWork = 3_000_000;

    // Whether this thread runs a share already, so that the other cores are busy too.
    [ThreadStatic]
    private static bool isSharing;

    /// <summary>The cores that work of so many multiplications should have.</summary>
    public static int For(long work) => isSharing || work < LeastSharedWork ? 1 : Environment.ProcessorCount;

    /// <summary>
    /// Runs a body on the first index and the length of each strip. They hold whole blocks of a matrix.
    /// </summary>
    public static void InStrips(int count, int longest, long work, Action<int, int> body)
    {
        var strips = work < LeastSharedWork ? 1 + ((count - 1) / longest) : 2 * (1 + ((count - 1) / (2 * longest)));
        var length = Matrix.Padded(1 + ((count - 1) / strips));
        For((count + length - 1) / length, work,
            strip => body(strip * length, Math.Min(length, count - (strip * length))));
    }

    /// <summary>A function of each item, in their order, for work that is always worth sharing.</summary>
    public static TResult[] Map<T, TResult>(T[] items, Func<T, TResult> function)
    {
        var results = new TResult[items.Length];
        For(items.Length, index => results[index] = function(items[index]));
        return results;
    }

    /// <summary>Runs a body for each index, for work that is always worth sharing.</summary>
    public static void For(int count, Action<int> body) => For(count, LeastSharedWork, body);

    /// <summary>Runs a body for each index. The work is about the multiplications of all.</summary>
    public static void For(int count, long work, Action<int> body)
    {
        if (count < 2 || For(work) == 1)
        {
            for (var index = 0; index < count; index++)
            {
                body(index);
            }

            return;
        }

        try
        {
            Parallel.For(0, count, index =>
            {
                isSharing = true;
                try
                {
                    body(index);
                }
                finally
                {
                    isSharing = false;
                }
            });
        }
        catch (AggregateException failure)
        {
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }
    }
}
