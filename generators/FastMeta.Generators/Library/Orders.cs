namespace FastMeta.Library;

/// <summary>The queries that compare keys. As in the library, NaN is the least key, and equal keys keep their order.</summary>
[ModelOf("System.Linq.Enumerable")]
internal static class Orders
{
    public static IEnumerable<double> Order(IEnumerable<double> source) => OrderBy(source, number => number);

    public static IEnumerable<double> OrderDescending(IEnumerable<double> source) => OrderByDescending(source, number => number);

    public static IEnumerable<T> OrderBy<T>(IEnumerable<T> source, Func<T, double> key) => Sorted(source, key, IsLess);

    public static IEnumerable<T> OrderBy<T>(IEnumerable<T> source, Func<T, int> key) => OrderBy(source, item => (double)key(item));

    public static IEnumerable<T> OrderByDescending<T>(IEnumerable<T> source, Func<T, double> key) => Sorted(source, key, IsGreater);

    public static IEnumerable<T> OrderByDescending<T>(IEnumerable<T> source, Func<T, int> key) =>
        OrderByDescending(source, item => (double)key(item));

    public static T MinBy<T>(IEnumerable<T> source, Func<T, double> key) => Foremost(source, key, IsLess);

    public static T MaxBy<T>(IEnumerable<T> source, Func<T, double> key) => Foremost(source, key, IsGreater);

    private static bool IsLess(double first, double second) => first < second | (double.IsNaN(first) & !double.IsNaN(second));

    private static bool IsGreater(double first, double second) => IsLess(second, first);

    private static T Foremost<T>(IEnumerable<T> source, Func<T, double> key, Func<double, double, bool> precedes) =>
        Searches.Aggregate(Queries.Select(source, item => (Item: item, Key: key(item))), (best, next) => precedes(next.Key, best.Key) ? next : best).Item;

    /// <summary>A merge sort, since all lanes then write to the same place.</summary>
    private static IEnumerable<T> Sorted<T>(IEnumerable<T> source, Func<T, double> key, Func<double, double, bool> precedes)
    {
        T[] items = Searches.ToArray(source);
        var runs = new (double Key, int Index)[items.Length];
        var merged = new (double Key, int Index)[items.Length];
        for (int i = 0; i < items.Length; i++)
        {
            runs[i] = (key(items[i]), i);
        }

        for (int width = 1; width < items.Length; width *= 2)
        {
            for (int start = 0; start < items.Length; start += 2 * width)
            {
                Merge(runs, merged, start, Math.Min(start + width, items.Length), Math.Min(start + (2 * width), items.Length), precedes);
            }

            (runs, merged) = (merged, runs);
        }

        for (int i = 0; i < items.Length; i++)
        {
            yield return items[runs[i].Index];
        }
    }

    private static void Merge(
        (double Key, int Index)[] runs, (double Key, int Index)[] merged, int start, int middle, int end,
        Func<double, double, bool> precedes)
    {
        int left = start, right = middle;
        for (int i = start; i < end; i++)
        {
            var first = runs[Math.Min(left, end - 1)];
            var second = runs[Math.Min(right, end - 1)];
            bool takesSecond = left == middle | (right < end & precedes(second.Key, first.Key));
            merged[i] = takesSecond ? second : first;
            left += takesSecond ? 0 : 1;
            right += takesSecond ? 1 : 0;
        }
    }
}
