namespace FastMeta.Generators;

/// <summary>What the collections of .NET Standard 2.0 lack.</summary>
internal static class Collections
{
    /// <summary>The value of a key, or null if it has none.</summary>
    public static TValue? Get<TKey, TValue>(this Dictionary<TKey, TValue> dictionary, TKey key)
        where TValue : class? => dictionary.TryGetValue(key, out var value) ? value : null;

    public static TValue GetOrAdd<TKey, TValue>(this Dictionary<TKey, TValue> dictionary, TKey key, Func<TValue> create) =>
        dictionary.TryGetValue(key, out var value) ? value : dictionary[key] = create();

    public static IEnumerable<(TFirst First, TSecond Second)> Zip<TFirst, TSecond>(
        this IEnumerable<TFirst> firsts, IEnumerable<TSecond> seconds) =>
        firsts.Zip(seconds, (first, second) => (first, second));

    public static T Pop<T>(this List<T> list)
    {
        var last = list[^1];
        list.RemoveAt(list.Count - 1);
        return last;
    }
}
