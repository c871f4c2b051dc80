using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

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

    /// <summary>The square root, which the vector types name differently.</summary>
    [MethodImpl(Inline)]
    public static Vector512<double> Sqrt(Vector512<double> x) => Vector512.Sqrt(x);

    /// <summary>Rounds each lane to a float.</summary>
    [MethodImpl(Inline)]
    public static Vector512<double> ToSingle(Vector512<double> x) => Vector512.WidenLower(Vector512.Narrow(x, x));

    /// <summary>Results that were computed lane by lane.</summary>
    [MethodImpl(Inline)]
    public static Vector512<T> Load512<T>(in Boxes<T> boxes) => Vector512.LoadUnsafe(in boxes[0]);

    /// <summary>Checks the active lanes' indices, and makes the others 0.</summary>
    [MethodImpl(Inline)]
    public static Vector512<long> Within(Vector512<long> index, int length, Vector512<double> mask)
    {
        index &= mask.As<double, long>();
        if (Vector512.GreaterThanOrEqualAny(index.As<long, ulong>(), Vector512.Create<ulong>((uint)length)))
        {
            ThrowOutOfRange();
        }

        return index;
    }

    /// <summary>Consecutive coordinates of a row, from a multiple of the width.</summary>
    [MethodImpl(Inline)]
    public static Vector512<double> Load(Row row, int first, Vector512<double> mask)
    {
        if (first > row.Length - Vector512<double>.Count && (first >= row.Length || Any(Vector512.AndNot(mask, Below512(row.Length - first)))))
        {
            return Gather(row.Span, Vector512<long>.Indices + Vector512.Create<long>(first), mask);
        }

        return Vector512.LoadUnsafe(ref row.Start, (uint)first);
    }

    /// <summary>Consecutive entries of a table.</summary>
    [MethodImpl(Inline)]
    public static Vector512<double> Load(ReadOnlySpan<double> table, int first, Vector512<double> mask) => first <= table.Length - Vector512<double>.Count
        ? Vector512.LoadUnsafe(ref MemoryMarshal.GetReference(table), (uint)first)
        : Gather(table, Vector512<long>.Indices + Vector512.Create<long>(first), mask);

    /// <summary>One entry of a table for each lane.</summary>
    [MethodImpl(Inline)]
    public static Vector512<double> Gather(ReadOnlySpan<double> table, Vector512<long> index, Vector512<double> mask)
    {
        index = Within(index, table.Length, mask);
        return Avx512F.IsSupported && table.Length <= 2 * Vector512<double>.Count ? Permute(table, index) : Pick(ref MemoryMarshal.GetReference(table), index);
    }

    /// <summary>One number of some row for each lane.</summary>
    [MethodImpl(Inline)]
    public static Vector512<double> Gather(Rows rows, Vector512<long> row, Vector512<long> column, Vector512<double> mask) =>
        Pick(ref MemoryMarshal.GetReference(rows.All), Within(row, rows.Count, mask) * rows.Stride + Within(column, rows.Length, mask));

    /// <summary>Each lane's own element of a buffer.</summary>
    [MethodImpl(Inline)]
    public static Vector512<T> Gather<T>(ReadOnlySpan<Vector512<T>> buffer, Vector512<long> index, Vector512<double> mask) =>
        Pick(ref Unsafe.As<Vector512<T>, double>(ref MemoryMarshal.GetReference(buffer)), Offsets(index, buffer.Length, mask)).As<double, T>();

    /// <summary>Writes each active lane's own element of a buffer.</summary>
    [MethodImpl(Inline)]
    public static void Scatter<T>(Span<Vector512<T>> buffer, Vector512<long> index, Vector512<T> value, Vector512<double> mask)
    {
        var offsets = Offsets(index, buffer.Length, mask);
        foreach (int lane in Active(mask))
        {
            Unsafe.Add(ref Unsafe.As<Vector512<T>, T>(ref MemoryMarshal.GetReference(buffer)), (nint)offsets[lane]) = value[lane];
        }
    }

    /// <summary>Copies one lane of a buffer to <paramref name="scalars"/>, and returns that.</summary>
    public static Span<double> ReadLane(ReadOnlySpan<Vector512<double>> buffer, int lane, Span<double> scalars) =>
        ReadLane(MemoryMarshal.Cast<Vector512<double>, double>(buffer), lane, Vector512<double>.Count, scalars);

    /// <summary>Copies numbers to one lane of a buffer.</summary>
    public static void WriteLane(ReadOnlySpan<double> scalars, int lane, Span<Vector512<double>> buffer) =>
        WriteLane(scalars, lane, Vector512<double>.Count, MemoryMarshal.Cast<Vector512<double>, double>(buffer));

    /// <summary>Calls the kernel of an objective that another one wraps.</summary>
    [MethodImpl(Inline)]
    public static Vector512<double> Evaluate<TObjective>(
        TObjective objective, ReadOnlySpan<Vector512<double>> x, Span<Vector512<double>> g, ReadOnlySpan<Vector512<double>> draws, LaneScratch scratch)
        where TObjective : struct, IObjective => objective.EvaluateLanes(x, g, draws, scratch);

    [MethodImpl(Inline)]
    private static Vector512<long> Offsets(Vector512<long> index, int length, Vector512<double> mask) =>
        (Within(index, length, mask) << int.Log2(Vector512<long>.Count)) + Vector512<long>.Indices;

    /// <summary>A short table fits in two registers. The masks keep the loads inside it.</summary>
    [MethodImpl(Inline)]
    private static unsafe Vector512<double> Permute(ReadOnlySpan<double> table, Vector512<long> index)
    {
        fixed (double* start = &MemoryMarshal.GetReference(table))
        {
            var low = Avx512F.MaskLoad(start, Below512(table.Length), default);
            var high = Avx512F.MaskLoad(start + Vector512<double>.Count, Below512(table.Length - Vector512<double>.Count), default);
            return Avx512F.PermuteVar8x64x2(low, index, high);
        }
    }

    /// <summary>Plain loads, which are as fast as the gather instructions and need no pinning.</summary>
    [MethodImpl(Inline)]
    private static Vector512<double> Pick(ref double start, Vector512<long> at) => Vector512.Create(Pick(ref start, at.GetLower()), Pick(ref start, at.GetUpper()));

    [MethodImpl(Inline)]
    private static Vector256<double> Pick(ref double start, Vector256<long> at) => Vector256.Create(
        Unsafe.Add(ref start, (nint)at[0]), Unsafe.Add(ref start, (nint)at[1]), Unsafe.Add(ref start, (nint)at[2]), Unsafe.Add(ref start, (nint)at[3]));
}
