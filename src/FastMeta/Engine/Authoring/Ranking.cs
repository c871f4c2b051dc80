using System.Runtime.CompilerServices;

namespace FastMeta;

/// <summary>A stable sort of scores, with the scratch space that a workspace's populations share.</summary>
internal sealed partial class Ranking
{
    /// <summary>Up to here, comparing all pairs in SIMD is faster than merging.</summary>
    private const int MostCounted = 128;

    private readonly Row _listed = new(MostCounted), _places = new(MostCounted);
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
        if (order.Length > MostCounted)
        {
            Merge(keys, order);
            return;
        }

        Row listed = _listed.First(order.Length), places = _places.First(order.Length);
        Span<int> members = _scratch.AsSpan(0, order.Length);
        for (int i = 0; i < order.Length; i++)
        {
            double key = keys[members[i] = order[i]];
            listed[i] = double.IsNaN(key) ? double.PositiveInfinity : key; // Else two members would get one place.
        }

        CountAhead(places, listed, listed);
        Span<byte> ties = stackalloc byte[MostCounted];
        for (int i = 0; i < order.Length; i++)
        {
            int place = NativeMath.Truncate(places[i]);
            order[place + ties[place]++] = members[i];
        }
    }

    /// <summary>The number of smaller keys, which is the first of the places of a key and its equals.</summary>
    [UpdateRule]
    private static double CountAhead([Each] double key, Row keys)
    {
        long ahead = 0;
        ReadOnlySpan<double> others = keys.Span;
        for (int i = 0; i < others.Length; i++)
        {
            ahead += others[i] < key ? 1L : 0L;
        }

        return ahead;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Merge(ReadOnlySpan<double> keys, Span<int> order)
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
