using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FastMeta.Kernels;

// The operations on Vector512. Lanes.Vector.cs has the same ones, since the two types share no public interface.
public static partial class Lanes
{
    /// <summary>Whether any lane is active.</summary>
    [MethodImpl(Inline)]
    public static bool Any(Vector512<double> mask) => mask.ExtractMostSignificantBits() != 0;

    /// <summary>The active lanes.</summary>
    [MethodImpl(Inline)]
    public static ActiveLanes Active(Vector512<double> mask) => new((uint)mask.ExtractMostSignificantBits());

    /// <summary>All lanes or none.</summary>
    [MethodImpl(Inline)]
    public static Vector512<double> Mask512(bool value) => Vector512.Create(Flag(value));

    /// <summary>The first <paramref name="count"/> lanes.</summary>
    [MethodImpl(Inline)]
    public static Vector512<double> Below512(int count) => Vector512.LessThan(Vector512<long>.Indices, Vector512.Create<long>(count)).As<long, double>();

    /// <summary>Results that were computed lane by lane.</summary>
    [MethodImpl(Inline)]
    public static Vector512<T> Load512<T>(in Boxes<T> boxes) => Vector512.LoadUnsafe(in boxes[0]);

    /// <summary>Consecutive coordinates of a row, from a multiple of the width.</summary>
    [MethodImpl(Inline)]
    public static Vector512<double> Load(Row row, int first, Vector512<double> mask)
    {
        if (first > row.Length - Vector512<double>.Count && (first >= row.Length || Any(Vector512.AndNot(mask, Below512(row.Length - first)))))
        {
            return LookUp<double>(row.Span, Consecutive512(first), mask);
        }

        return Vector512.LoadUnsafe(ref row.Start, (uint)first);
    }

    /// <summary>Consecutive entries of a table.</summary>
    [MethodImpl(Inline)]
    public static Vector512<double> Load(ReadOnlySpan<double> table, int first, Vector512<double> mask) => first <= table.Length - Vector512<double>.Count
        ? Vector512.LoadUnsafe(ref MemoryMarshal.GetReference(table), (uint)first)
        : LookUp(table, Consecutive512(first), mask);

    /// <summary>Calls the kernel of an objective that another one wraps.</summary>
    [MethodImpl(Inline)]
    public static Vector512<double> Evaluate<TObjective>(
        TObjective objective, ReadOnlySpan<Vector512<double>> x, Span<Vector512<double>> g, ReadOnlySpan<Vector512<double>> draws, LaneScratch scratch)
        where TObjective : struct, IObjective => objective.EvaluateLanes(x, g, draws, scratch);
}
