using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace FastMeta.Kernels;

/// <summary>For generated code: one element of a kernel's memory, with two vectors in flight.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct Two<TVector>
{
    /// <summary>The part for one vector.</summary>
    public TVector A, B;
}

/// <summary>For generated code: one element of a kernel's memory, with four vectors in flight.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public struct Four<TVector>
{
    /// <summary>The part for one vector.</summary>
    public TVector A, B, C, D;
}

/// <summary>For generated code: the part of a kernel's memory that belongs to one vector in flight. Each lane of it is 64 bits.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct LaneColumn
{
    internal readonly ref double Start;
    internal readonly int Length;

    /// <summary>The distance from one element to the next, in lanes. It is a power of two.</summary>
    internal readonly int Stride;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal LaneColumn(ref double start, int length, int stride)
    {
        Start = ref start;
        Length = length;
        Stride = stride;
    }

    /// <summary>One lane of an element, unchecked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ref double At(nint index, int lane = 0) => ref Unsafe.Add(ref Start, (index * Stride) + lane);
}
