namespace Bernoulli.Reports;

/// <summary>A user's sequences, which may be endless.</summary>
internal static class Lists
{
    /// <summary>From one to so many items, none of them null.</summary>
    public static T[] Require<T>(string name, IEnumerable<T> items, int most)
    {
        T[] all = [.. Bernoulli.Require.notNull(name, items).Take(most + 1)];
        Bernoulli.Require.count(new(1, most), $"number of {name}", all.Length);
        return Array.TrueForAll(all, item => item is not null)
            ? all : throw new InvalidInputException(name, $"One of the {name} is null; leave it out.");
    }
}
