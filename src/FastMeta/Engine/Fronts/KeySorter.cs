using System.Runtime.CompilerServices;

namespace FastMeta;

/// <summary>
/// A stable sort of indices by finite keys. The values along a front are spread fairly evenly, so it deals them into buckets, which
/// leaves little for an insertion sort to do. Keys that bunch are merged instead.
/// </summary>
internal sealed class KeySorter
{
    private const int BucketsPerKey = 2;
    private const int MostMovesPerKey = 12;

    private readonly Ranking _merger = new();
    private readonly (double Key, int Index)[] _dealt;
    private readonly int[] _bucketOf;
    private readonly int[] _starts;

    public KeySorter(int capacity)
    {
        _merger.Reserve(capacity);
        _dealt = new (double, int)[capacity];
        _bucketOf = new int[capacity];
        _starts = new int[(BucketsPerKey * capacity) + 1];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sort(ReadOnlySpan<double> keys, Span<int> order)
    {
        Span<int> starts = _starts.AsSpan(0, (BucketsPerKey * order.Length) + 1);
        if (CountBuckets(keys, order, starts) > (long)MostMovesPerKey * order.Length)
        {
            _merger.SortBy(keys, order);
            return;
        }

        int start = 0;
        foreach (ref int bucket in starts)
        {
            int count = bucket;
            bucket = start;
            start += count;
        }

        Span<(double Key, int Index)> dealt = _dealt.AsSpan(0, order.Length);
        for (int i = 0; i < order.Length; i++)
        {
            dealt[starts[_bucketOf[i]]++] = (keys[order[i]], order[i]);
        }

        InsertionSort(dealt);
        for (int i = 0; i < dealt.Length; i++)
        {
            order[i] = dealt[i].Index;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void InsertionSort(Span<(double Key, int Index)> items)
    {
        for (int i = 1; i < items.Length; i++)
        {
            (double key, int index) = items[i];
            int slot = i;
            for (; slot > 0 && items[slot - 1].Key > key; slot--)
            {
                items[slot] = items[slot - 1];
            }

            if (slot < i)
            {
                items[slot] = (key, index);
            }
        }
    }

    /// <summary>Finds each key's bucket and each bucket's size, and returns the most moves that sorting within them can take.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long CountBuckets(ReadOnlySpan<double> keys, ReadOnlySpan<int> order, Span<int> counts)
    {
        var scale = Extent.Scale.Over(keys, order);
        double last = counts.Length - 1;
        long moves = 0;
        counts.Clear();
        for (int i = 0; i < order.Length; i++)
        {
            int bucket = _bucketOf[i] = NativeMath.Truncate(last * scale.Of(keys[order[i]]));
            moves += counts[bucket]++;
        }

        return moves;
    }
}
