using System.Runtime.CompilerServices;

namespace FastMeta;

/// <summary>A stable merge sort of scores, with the scratch space that a workspace's populations share.</summary>
internal sealed class Ranking
{
    private double[] _values = [];
    private double[] _violations = [];
    private int[] _scratch = [];

    /// <summary>Room for one index per member of the largest population.</summary>
    public Span<int> Scratch => _scratch;

    /// <summary>Room for one number per member of the largest population.</summary>
    public Span<double> Keys => _values;

    public void Reserve(int capacity)
    {
        if (capacity > _scratch.Length)
        {
            _values = new double[capacity];
            _violations = new double[capacity];
            _scratch = new int[capacity];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Order(SearchContext search, ReadOnlySpan<Score> scores, Span<int> order)
    {
        order = order[..scores.Length];
        bool anyViolation = false;
        for (int i = 0; i < scores.Length; i++)
        {
            order[i] = i;
            _values[i] = scores[i].Value;
            _violations[i] = search.Violation(scores[i]);
            anyViolation |= _violations[i] > 0;
        }

        // Both passes are stable, so the later key decides first.
        SortBy(_values, order);
        if (anyViolation)
        {
            SortBy(_violations, order);
        }
    }

    /// <summary>Reorders indices by their keys, keeping ties in their present order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SortBy(ReadOnlySpan<double> keys, Span<int> order)
    {
        int count = order.Length;
        Span<int> from = order, to = _scratch.AsSpan(0, count);
        for (int run = 1; run < count; run *= 2)
        {
            for (int start = 0; start < count; start += 2 * run)
            {
                int middle = Math.Min(start + run, count), end = Math.Min(middle + run, count);
                int left = start, right = middle, next = start;
                while (left < middle && right < end)
                {
                    int a = from[left], b = from[right];
                    int takeRight = Unsafe.BitCast<bool, byte>(keys[b] < keys[a]);
                    to[next++] = a ^ ((a ^ b) & -takeRight);
                    right += takeRight;
                    left += 1 - takeRight;
                }

                for (int rest = left < middle ? left : right; next < end; rest++)
                {
                    to[next++] = from[rest];
                }
            }

            Span<int> merged = to;
            to = from;
            from = merged;
        }

        from.CopyTo(order);
    }
}
