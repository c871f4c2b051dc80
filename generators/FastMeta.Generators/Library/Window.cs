using System.Collections;

namespace FastMeta.Library;

/// <summary>Part of a list, as Skip and Take give it. It keeps an indexer, which a later query may need.</summary>
internal sealed class Window<T>(IReadOnlyList<T> source, int start, int most) : IReadOnlyList<T>
{
    public int Count => Math.Max(0, Math.Min(most, source.Count - start));

    public T this[int index] => source[start + index];

    public IEnumerator<T> GetEnumerator()
    {
        for (int i = 0; i < Count; i++)
        {
            yield return this[i];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
