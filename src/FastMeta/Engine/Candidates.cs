using System.Collections;

namespace FastMeta;

/// <summary>The points that a <see cref="Search"/> wants evaluated. They can be read, from any thread, until its next <see cref="Search.Ask"/>.</summary>
public readonly struct Candidates : IReadOnlyCollection<double[]>
{
    private readonly Search _search;
    private readonly Rows _points;
    private readonly long _number;

    internal Candidates(Search search, Rows points, int count, long number)
    {
        _search = search;
        _points = points;
        Count = count;
        _number = number;
    }

    /// <summary>The number of points.</summary>
    public int Count { get; }

    /// <summary>One point.</summary>
    public ReadOnlySpan<double> this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfNegative(index);
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, Count);
            return _number == _search.BatchNumber
                ? _points[index].Span
                : throw new InvalidOperationException("These candidates are from an earlier Ask. Copy the points that you want to keep.");
        }
    }

    /// <summary>A copy of each point, in order.</summary>
    public IEnumerator<double[]> GetEnumerator()
    {
        for (int index = 0; index < Count; index++)
        {
            yield return this[index].ToArray();
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
