namespace FastMeta.Library;

/// <summary>
/// A dictionary that an evaluation creates and only adds to, which the library then walks in the order of adding. Keys that do
/// not depend on the candidate are searched for once in a batch.
/// </summary>
[ModelOf("System.Collections.Generic.Dictionary")]
internal sealed class DictionaryModel<TKey, TValue>()
{
    private const int Buckets = 128;

    /// <summary>For each bucket its latest entry, and for each entry the one before it. They count from 1, so that 0 is none.</summary>
    private readonly int[] _latest = new int[Buckets];
    private readonly List<int> _earlier = [];

    private readonly List<TKey> _keys = [];
    private readonly List<TValue> _values = [];

    public DictionaryModel(int capacity)
        : this() => ArgumentOutOfRangeException.ThrowIfNegative(capacity);

    public int Count => _keys.Count;

    public IEnumerable<TKey> Keys => Queries.Select(_keys, key => key);

    public IEnumerable<TValue> Values => Queries.Select(_values, value => value);

    public TValue this[TKey key]
    {
        get => TryGetValue(key, out TValue value) ? value : throw new KeyNotFoundException();
        set
        {
            int index = IndexOf(key);
            if (index < 0)
            {
                Append(key, value);
            }
            else
            {
                _values[index] = value;
            }
        }
    }

    /// <summary>Stands for the setter where the key was just read. The dictionary then cannot grow, so the candidate may decide whether this runs.</summary>
    public void Replace(TKey key, TValue value) => _values[IndexOf(key)] = value;

    public bool ContainsKey(TKey key) => IndexOf(key) >= 0;

    public bool TryGetValue(TKey key, out TValue value)
    {
        int index = IndexOf(key);
        value = index < 0 ? default! : _values[index];
        return index >= 0;
    }

    public void Add(TKey key, TValue value) =>
        Append(ContainsKey(key) ? throw new ArgumentException("The key is there already.") : key, value);

    public IEnumerator<KeyValuePair<TKey, TValue>> GetEnumerator()
    {
        int index = 0;
        foreach (TKey key in _keys)
        {
            yield return new(key, _values[index++]);
        }
    }

    private void Append(TKey key, TValue value)
    {
        _keys.Add(key);
        _values.Add(value);
        int bucket = BucketOf(key);
        _earlier.Add(_latest[bucket]);
        _latest[bucket] = Count;
    }

    private static int BucketOf(TKey key) =>
        key is null ? throw new ArgumentNullException(nameof(key)) : EqualityComparer<TKey>.Default.GetHashCode(key) & (Buckets - 1);

    private int IndexOf(TKey key)
    {
        for (int entry = _latest[BucketOf(key)]; entry > 0; entry = _earlier[entry - 1])
        {
            if (EqualityComparer<TKey>.Default.Equals(_keys[entry - 1], key))
            {
                return entry - 1;
            }
        }

        return -1;
    }
}
