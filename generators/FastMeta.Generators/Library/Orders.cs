namespace FastMeta.Library;

/// <summary>The queries that compare keys. As in the library, NaN is the least key, and equal keys keep their order.</summary>
[ModelOf("System.Linq.Enumerable")]
internal static class Orders
{
    public static IEnumerable<double> Order(IEnumerable<double> source) => OrderBy(source, number => number);

    public static IEnumerable<double> OrderDescending(IEnumerable<double> source) => OrderByDescending(source, number => number);

    public static IEnumerable<T> OrderBy<T>(IEnumerable<T> source, Func<T, double> key) => Sorted(source, item => Rank(key(item)));

    public static IEnumerable<T> OrderBy<T>(IEnumerable<T> source, Func<T, int> key) => OrderBy(source, item => (double)key(item));

    public static IEnumerable<T> OrderByDescending<T>(IEnumerable<T> source, Func<T, double> key) => Sorted(source, item => ~Rank(key(item)));

    public static IEnumerable<T> OrderByDescending<T>(IEnumerable<T> source, Func<T, int> key) =>
        OrderByDescending(source, item => (double)key(item));

    public static T MinBy<T>(IEnumerable<T> source, Func<T, double> key) => Lowest(source, item => Rank(key(item)));

    public static T MaxBy<T>(IEnumerable<T> source, Func<T, double> key) => Lowest(source, item => ~Rank(key(item)));

    /// <summary>An integer in the order of the keys. Both zeros have the same.</summary>
    private static long Rank(double key)
    {
        long bits = BitConverter.DoubleToInt64Bits(key);
        return double.IsNaN(key) ? long.MinValue : bits < 0 ? long.MinValue - bits : bits;
    }

    private static T Lowest<T>(IEnumerable<T> source, Func<T, long> rank)
    {
        var ranked = Queries.Select(source, item => (Item: item, Rank: rank(item)));
        return Searches.Aggregate(ranked, (best, next) => next.Rank < best.Rank ? next : best).Item;
    }

    private static IEnumerable<T> Sorted<T>(IEnumerable<T> source, Func<T, long> rank)
    {
        T[] items = Searches.ToArray(source);
        var entries = new (long Rank, int Index)[items.Length];
        (long Rank, int Index) lowest = (long.MaxValue, 0);
        for (int i = 0; i < items.Length; i++)
        {
            entries[i] = (rank(items[i]), i);
            lowest = entries[i].Rank < lowest.Rank ? entries[i] : lowest;
        }

        for (int i = 0; i < items.Length; i++)
        {
            // Like the library, it does not sort for a query that wants only the first.
            if (i == 1)
            {
                Sort(entries);
            }

            yield return items[i == 0 ? lowest.Index : entries[i].Index];
        }
    }

    /// <summary>Batcher's merge exchange, with the letters of Knuth's Algorithm 5.2.2M. All lanes compare the same places.</summary>
    private static void Sort((long Rank, int Index)[] entries)
    {
        int top = 1 << int.Log2(entries.Length - 1);
        for (int p = top; p > 0; p /= 2)
        {
            Exchange(entries, p, r: 0, d: p);
            for (int q = top; q > p; q /= 2)
            {
                Exchange(entries, p, r: p, d: q - p);
            }
        }
    }

    private static void Exchange((long Rank, int Index)[] entries, int p, int r, int d)
    {
        for (int i = r; i < entries.Length - d; i = (((i | p) + 1) & ~p) | r)
        {
            var (first, second) = (entries[i], entries[i + d]);
            bool swaps = second.Rank < first.Rank | (second.Rank == first.Rank & second.Index < first.Index);
            entries[i] = swaps ? second : first;
            entries[i + d] = swaps ? first : second;
        }
    }
}
