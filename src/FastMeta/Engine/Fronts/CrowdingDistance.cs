using System.Runtime.CompilerServices;

namespace FastMeta;

/// <summary>Deb's crowding distance: the sum over the objectives of the gap between a point's two neighbours.</summary>
internal sealed class CrowdingDistance : Thinner
{
    /// <summary>Stands for the infinite distance of an end.</summary>
    private const double End = double.MaxValue;

    private readonly KeySorter _sorter;
    private readonly Chain[] _chains;
    private readonly int[] _order;

    public CrowdingDistance(int objectives, int capacity)
        : base(objectives, capacity)
    {
        _sorter = new KeySorter(capacity);
        _chains = [.. Enumerable.Range(0, objectives).Select(_ => new Chain(capacity))];
        _order = new int[capacity];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double WorthAt(int place)
    {
        double distance = 0;
        for (int m = 0; m < _chains.Length; m++)
        {
            if (Extent[m].IsConstant)
            {
                continue;
            }

            (int previous, int next) = _chains[m][place];
            if (previous == Chain.None || next == Chain.None)
            {
                return End;
            }

            Row scaled = Scaled[m];
            distance += scaled[next] - scaled[previous];
        }

        return distance;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Prepare()
    {
        Span<int> order = _order.AsSpan(0, Count);
        for (int place = 0; place < order.Length; place++)
        {
            order[place] = place;
        }

        _chains[0].Link(order);

        // On a front of two objectives the second falls as the first rises, which saves the sort.
        order.Reverse();
        for (int m = 1; m < _chains.Length; m++)
        {
            if (!Rises(Scaled[m].Span, order))
            {
                _sorter.Sort(Scaled[m].Span, order);
            }

            _chains[m].Link(order);
        }
    }

    protected override void Remove(int place)
    {
        foreach (Chain chain in _chains)
        {
            chain.Remove(place);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Rises(ReadOnlySpan<double> keys, ReadOnlySpan<int> order)
    {
        int length = 1;
        while (length < order.Length && keys[order[length - 1]] <= keys[order[length]])
        {
            length++;
        }

        return length >= order.Length;
    }
}
