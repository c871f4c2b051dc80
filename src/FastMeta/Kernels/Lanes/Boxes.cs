using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace FastMeta.Kernels;

/// <summary>For generated code: one value for each lane, of a type that no vector holds or on its way into a vector.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
[InlineArray(Row.Block)]
public struct Boxes<T>
{
    private T _first;
}

/// <summary>For generated code: the numbers of the active lanes, in order.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct ActiveLanes
{
    private uint _left;

    internal ActiveLanes(uint bits) => _left = bits;

    /// <summary>The lane.</summary>
    public int Current { get; private set; }

    /// <summary>For <c>foreach</c>.</summary>
    public readonly ActiveLanes GetEnumerator() => this;

    /// <summary>Goes to the next active lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        uint left = _left;
        Current = BitOperations.TrailingZeroCount(left);
        _left = left & (left - 1);
        return left != 0;
    }
}
