namespace FastMeta.Library;

/// <summary>A list that an evaluation creates, in scratch space.</summary>
[ModelOf("System.Collections.Generic.List")]
internal sealed class ListModel<T>
{
    private const int FirstCapacity = 16;

    private T[] _items;

    /// <summary>Counts changes, since a loop over a list that has changed must throw.</summary>
    private int _version;

    public ListModel() => _items = new T[FirstCapacity];

    public ListModel(int capacity) =>
        _items = capacity < 0 ? throw new ArgumentOutOfRangeException(nameof(capacity)) : new T[Math.Max(1, capacity)];

    public ListModel(IEnumerable<T> items)
        : this() => AddRange(items);

    public int Count { get; private set; }

    public T this[int index]
    {
        get => _items[InRange(index)];
        set
        {
            _items[InRange(index)] = value;
            _version++;
        }
    }

    public void Add(T item)
    {
        if (Count == _items.Length)
        {
            var larger = new T[2 * Count];
            for (int i = 0; i < Count; i++)
            {
                larger[i] = _items[i];
            }

            _items = larger;
        }

        _items[Count++] = item;
        _version++;
    }

    public void AddRange(IEnumerable<T> items)
    {
        foreach (T item in items)
        {
            Add(item);
        }
    }

    public void Insert(int index, T item)
    {
        Add(item);
        for (int i = Count - 1; i > InRange(index); i--)
        {
            _items[i] = _items[i - 1];
        }

        _items[index] = item;
    }

    public void RemoveAt(int index)
    {
        for (int i = InRange(index); i < Count - 1; i++)
        {
            _items[i] = _items[i + 1];
        }

        Count--;
        _version++;
    }

    public void Clear()
    {
        Count = 0;
        _version++;
    }

    public void Sort()
    {
        _items.AsSpan(0, Count).Sort();
        _version++;
    }

    public void Reverse()
    {
        _items.AsSpan(0, Count).Reverse();
        _version++;
    }

    public T[] ToArray() => _items.AsSpan(0, Count).ToArray();

    public List<TResult> ConvertAll<TResult>(Converter<T, TResult> convert) =>
        Searches.ToList(Queries.Select(ToArray(), item => convert(item)));

    public List<T> GetRange(int index, int count) => Searches.ToList(_items.AsSpan(0, Count).Slice(index, count).ToArray());

    public void ForEach(Action<T> action)
    {
        foreach (T item in this)
        {
            action(item);
        }
    }

    public IEnumerator<T> GetEnumerator()
    {
        int version = _version;
        for (int i = 0; i < Count; i++)
        {
            yield return _items[i];
            if (version != _version)
            {
                throw new InvalidOperationException("The list has changed.");
            }
        }
    }

    private int InRange(int index) => (uint)index < (uint)Count ? index : throw new ArgumentOutOfRangeException(nameof(index));
}
