using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FastMeta.Kernels;

// Leaving in the user's fields what scalar code would have.
public static partial class Lanes
{
    /// <summary>The value in the last lane of a mask.</summary>
    [AlsoWide, MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Last<T>(Vector<double> mask, Vector<T> values, T ifNone)
    {
        uint lanes = Bits(mask);
        return lanes == 0 ? ifNone : values[BitOperations.Log2(lanes)];
    }

    /// <summary>The elements of an array of any rank. A kernel counts every index from 0, so it gives up on any other array.</summary>
    public static Span<T> ElementsOf<T>(Array array)
    {
        ArgumentNullException.ThrowIfNull(array);
        for (int axis = 0; axis < array.Rank; axis++)
        {
            if (array.GetLowerBound(axis) != 0)
            {
                throw GiveUp();
            }
        }

        return MemoryMarshal.CreateSpan(ref Unsafe.As<byte, T>(ref MemoryMarshal.GetArrayDataReference(array)), array.Length);
    }
}
