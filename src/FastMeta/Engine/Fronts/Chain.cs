using System.Runtime.CompilerServices;

namespace FastMeta;

/// <summary>Places in some order, from which any can be removed. Each knows its neighbours, and an end has <see cref="None"/>.</summary>
internal readonly struct Chain(int capacity)
{
    public const int None = -1;

    private readonly (int Previous, int Next)[] _links = new (int, int)[capacity];

    public (int Previous, int Next) this[int place] => _links[place];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Link(ReadOnlySpan<int> order)
    {
        for (int i = 0; i < order.Length; i++)
        {
            int previous = i > 0 ? order[i - 1] : None;
            int next = i + 1 < order.Length ? order[i + 1] : None;
            _links[order[i]] = (previous, next);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int place)
    {
        (int previous, int next) = _links[place];
        if (previous != None)
        {
            _links[previous].Next = next;
        }

        if (next != None)
        {
            _links[next].Previous = previous;
        }
    }
}
