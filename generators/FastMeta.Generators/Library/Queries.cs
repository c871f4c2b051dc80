namespace FastMeta.Library;

/// <summary>
/// The queries that give a sequence. The library skips a lambda whose result no later step needs, and these do not. So the compiler
/// lets no such lambda change a variable.
/// </summary>
[ModelOf("System.Linq.Enumerable")]
internal static class Queries
{
    public static IEnumerable<int> Range(int start, int count) =>
        count < 0 || (long)start + count - 1 > int.MaxValue ? throw new ArgumentOutOfRangeException(nameof(count)) : Counting(start, count);

    public static IEnumerable<T> Repeat<T>(T item, int count) => Select(Range(0, count), _ => item);

    public static IEnumerable<T> AsEnumerable<T>(IEnumerable<T> source) => source;

    public static IEnumerable<TResult> Select<T, TResult>(IEnumerable<T> source, Func<T, TResult> selector)
    {
        foreach (T item in source)
        {
            yield return selector(item);
        }
    }

    public static IEnumerable<TResult> Select<T, TResult>(IEnumerable<T> source, Func<T, int, TResult> selector)
    {
        int index = 0;
        foreach (T item in source)
        {
            yield return selector(item, index++);
        }
    }

    public static IEnumerable<(int Index, T Item)> Index<T>(IEnumerable<T> source) => Select(source, (item, index) => (index, item));

    public static IEnumerable<TResult> SelectMany<T, TResult>(IEnumerable<T> source, Func<T, IEnumerable<TResult>> selector) =>
        SelectMany(source, selector, (_, inner) => inner);

    public static IEnumerable<TResult> SelectMany<T, TInner, TResult>(
        IEnumerable<T> source, Func<T, IEnumerable<TInner>> selector, Func<T, TInner, TResult> combine)
    {
        foreach (T item in source)
        {
            foreach (TInner inner in selector(item))
            {
                yield return combine(item, inner);
            }
        }
    }

    public static IEnumerable<T> Where<T>(IEnumerable<T> source, Func<T, bool> predicate) => Where(source, (item, _) => predicate(item));

    public static IEnumerable<T> Where<T>(IEnumerable<T> source, Func<T, int, bool> predicate)
    {
        int index = 0;
        foreach (T item in source)
        {
            if (predicate(item, index++))
            {
                yield return item;
            }
        }
    }

    public static IEnumerable<T> Skip<T>(IReadOnlyList<T> source, int count) => new Window<T>(source, Math.Max(0, count), int.MaxValue);

    public static IEnumerable<T> Skip<T>(IEnumerable<T> source, int count) => Where(source, (_, index) => index >= count);

    public static IEnumerable<T> Take<T>(IReadOnlyList<T> source, int count) => new Window<T>(source, 0, count);

    public static IEnumerable<T> Take<T>(IEnumerable<T> source, int count)
    {
        if (count <= 0)
        {
            yield break;
        }

        foreach (T item in source)
        {
            yield return item;
            if (--count == 0)
            {
                yield break;
            }
        }
    }

    public static IEnumerable<T> TakeWhile<T>(IEnumerable<T> source, Func<T, bool> predicate)
    {
        foreach (T item in source)
        {
            if (!predicate(item))
            {
                yield break;
            }

            yield return item;
        }
    }

    public static IEnumerable<T> SkipWhile<T>(IEnumerable<T> source, Func<T, bool> predicate)
    {
        bool isSkipping = true;
        foreach (T item in source)
        {
            isSkipping = isSkipping && predicate(item);
            if (!isSkipping)
            {
                yield return item;
            }
        }
    }

    public static IEnumerable<T> SkipLast<T>(T[] source, int count) => new Window<T>(source, 0, source.Length - Math.Max(0, count));

    public static IEnumerable<T> TakeLast<T>(T[] source, int count) =>
        new Window<T>(source, Math.Max(0, source.Length - Math.Max(0, count)), int.MaxValue);

    public static IEnumerable<T> Reverse<T>(IEnumerable<T> source)
    {
        T[] items = Searches.ToArray(source);
        for (int i = items.Length - 1; i >= 0; i--)
        {
            yield return items[i];
        }
    }

    public static IEnumerable<T> Concat<T>(IEnumerable<T> first, IEnumerable<T> second)
    {
        foreach (T item in first)
        {
            yield return item;
        }

        foreach (T item in second)
        {
            yield return item;
        }
    }

    public static IEnumerable<T> Append<T>(IEnumerable<T> source, T last) => Concat(source, Repeat(last, 1));

    public static IEnumerable<T> Prepend<T>(IEnumerable<T> source, T first) => Concat(Repeat(first, 1), source);

    /// <summary>Two sequences cannot be walked in step, so one of them must have an indexer.</summary>
    public static IEnumerable<TResult> Zip<TFirst, TSecond, TResult>(
        IEnumerable<TFirst> first, IReadOnlyList<TSecond> second, Func<TFirst, TSecond, TResult> combine)
    {
        int index = 0;
        foreach (TFirst item in first)
        {
            if (index >= second.Count)
            {
                yield break;
            }

            yield return combine(item, second[index++]);
        }
    }

    public static IEnumerable<TResult> Zip<TFirst, TSecond, TResult>(
        IReadOnlyList<TFirst> first, IEnumerable<TSecond> second, Func<TFirst, TSecond, TResult> combine) =>
        Zip(second, first, (b, a) => combine(a, b));

    public static IEnumerable<TResult> Zip<TFirst, TSecond, TResult>(
        IEnumerable<TFirst> first, IEnumerable<TSecond> second, Func<TFirst, TSecond, TResult> combine)
    {
        foreach (TResult item in Zip(first, (IReadOnlyList<TSecond>)Searches.ToArray(second), combine))
        {
            yield return item;
        }
    }

    public static IEnumerable<(TFirst First, TSecond Second)> Zip<TFirst, TSecond>(
        IEnumerable<TFirst> first, IEnumerable<TSecond> second) =>
        first.Zip(second, (a, b) => (a, b));

    private static IEnumerable<int> Counting(int start, int count)
    {
        for (int i = 0; i < count; i++)
        {
            yield return start + i;
        }
    }
}
