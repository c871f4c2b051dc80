namespace FastMeta.Library;

/// <summary>The queries that give one element, one truth or one collection.</summary>
[ModelOf("System.Linq.Enumerable")]
internal static class Searches
{
    public static int Count<T>(IReadOnlyList<T> source) => source.Count;

    public static int Count<T>(IEnumerable<T> source) => Count(source, _ => true);

    public static int Count<T>(IEnumerable<T> source, Func<T, bool> predicate)
    {
        int count = 0;
        foreach (T item in source)
        {
            count += predicate(item) ? 1 : 0;
        }

        return count;
    }

    public static bool Any<T>(IEnumerable<T> source) => Any(source, _ => true);

    public static bool Any<T>(IEnumerable<T> source, Func<T, bool> predicate)
    {
        foreach (T item in source)
        {
            if (predicate(item))
            {
                return true;
            }
        }

        return false;
    }

    public static bool All<T>(IEnumerable<T> source, Func<T, bool> predicate) => !Any(source, item => !predicate(item));

    public static T First<T>(IEnumerable<T> source) => First(source, _ => true);

    public static T First<T>(IEnumerable<T> source, Func<T, bool> predicate)
    {
        foreach (T item in source)
        {
            if (predicate(item))
            {
                return item;
            }
        }

        throw Totals.Empty();
    }

    public static T FirstOrDefault<T>(IEnumerable<T> source) => FirstOrDefault(source, _ => true);

    public static T FirstOrDefault<T>(IEnumerable<T> source, Func<T, bool> predicate)
    {
        foreach (T item in source)
        {
            if (predicate(item))
            {
                return item;
            }
        }

        return default!;
    }

    public static bool Contains(IEnumerable<double> source, double number) =>
        Any(source, item => item == number | (double.IsNaN(item) & double.IsNaN(number)));

    public static bool Contains(IEnumerable<int> source, int number) => Any(source, item => item == number);

    public static T Last<T>(IReadOnlyList<T> source) => source.Count == 0 ? throw Totals.Empty() : source[source.Count - 1];

    public static T Last<T>(IEnumerable<T> source) => Aggregate(source, (_, next) => next);

    public static T ElementAt<T>(IReadOnlyList<T> source, int index) =>
        (uint)index < (uint)source.Count ? source[index] : throw new ArgumentOutOfRangeException(nameof(index));

    public static T ElementAt<T>(IEnumerable<T> source, int index) =>
        index < 0 ? throw new ArgumentOutOfRangeException(nameof(index)) : First(Queries.Skip(source, index));

    public static T Aggregate<T>(IEnumerable<T> source, Func<T, T, T> combine)
    {
        T result = default!;
        bool hasAny = false;
        foreach (T item in source)
        {
            result = hasAny ? combine(result, item) : item;
            hasAny = true;
        }

        return hasAny ? result : throw Totals.Empty();
    }

    public static TSum Aggregate<T, TSum>(IEnumerable<T> source, TSum seed, Func<TSum, T, TSum> combine)
    {
        foreach (T item in source)
        {
            seed = combine(seed, item);
        }

        return seed;
    }

    public static TResult Aggregate<T, TSum, TResult>(
        IEnumerable<T> source, TSum seed, Func<TSum, T, TSum> combine, Func<TSum, TResult> finish) =>
        finish(Aggregate(source, seed, combine));

    public static T[] ToArray<T>(IReadOnlyList<T> source)
    {
        var copy = new T[source.Count];
        for (int i = 0; i < copy.Length; i++)
        {
            copy[i] = source[i];
        }

        return copy;
    }

    public static T[] ToArray<T>(IEnumerable<T> source) => ToList(source).ToArray();

    public static Dictionary<TKey, TValue> ToDictionary<T, TKey, TValue>(IEnumerable<T> source, Func<T, TKey> key, Func<T, TValue> value)
        where TKey : notnull
    {
        var dictionary = new Dictionary<TKey, TValue>();
        foreach (T item in source)
        {
            dictionary.Add(key(item), value(item));
        }

        return dictionary;
    }

    public static List<T> ToList<T>(IEnumerable<T> source)
    {
        var list = new List<T>();
        list.AddRange(source);
        return list;
    }
}
