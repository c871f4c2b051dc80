using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FastMeta.Kernels;

// The operations on Vector. Lanes.Vector512.cs has the same ones.
public static partial class Lanes
{
    /// <summary>Whether any lane is active.</summary>
    [MethodImpl(Inline)]
    public static bool Any(Vector<double> mask) => Bits(mask) != 0;

    /// <summary>The active lanes.</summary>
    [MethodImpl(Inline)]
    public static ActiveLanes Active(Vector<double> mask) => new(Bits(mask));

    /// <summary>All lanes or none.</summary>
    [MethodImpl(Inline)]
    public static Vector<double> Mask(bool value) => Vector.Create(Flag(value));

    /// <summary>The first <paramref name="count"/> lanes.</summary>
    [MethodImpl(Inline)]
    public static Vector<double> Below(int count) => Vector.LessThan(Vector<long>.Indices, Vector.Create<long>(count)).As<long, double>();

    /// <summary>The square root, which the vector types name differently.</summary>
    [MethodImpl(Inline)]
    public static Vector<double> Sqrt(Vector<double> x) => Vector.SquareRoot(x);

    /// <summary>Rounds each lane to a float.</summary>
    [MethodImpl(Inline)]
    public static Vector<double> ToSingle(Vector<double> x) => Vector.WidenLower(Vector.Narrow(x, x));

    /// <summary>Results that were computed lane by lane.</summary>
    [MethodImpl(Inline)]
    public static Vector<T> Load<T>(in Boxes<T> boxes) => Vector.LoadUnsafe(in boxes[0]);

    /// <summary>Checks the active lanes' indices, and makes the others 0.</summary>
    [MethodImpl(Inline)]
    public static Vector<long> Within(Vector<long> index, int length, Vector<double> mask)
    {
        index &= mask.As<double, long>();
        if (Vector.GreaterThanOrEqualAny(index.As<long, ulong>(), Vector.Create<ulong>((uint)length)))
        {
            ThrowOutOfRange();
        }

        return index;
    }

    /// <summary>Consecutive coordinates of a row, from a multiple of the width.</summary>
    [MethodImpl(Inline)]
    public static Vector<double> Load(Row row, int first, Vector<double> mask)
    {
        if (first > row.Length - Vector<double>.Count && (first >= row.Length || Any(Vector.AndNot(mask, Below(row.Length - first)))))
        {
            return Gather(row.Span, Vector<long>.Indices + Vector.Create<long>(first), mask);
        }

        return Vector.LoadUnsafe(ref row.Start, (uint)first);
    }

    /// <summary>Consecutive entries of a table.</summary>
    [MethodImpl(Inline)]
    public static Vector<double> Load(ReadOnlySpan<double> table, int first, Vector<double> mask) => first <= table.Length - Vector<double>.Count
        ? Vector.LoadUnsafe(ref MemoryMarshal.GetReference(table), (uint)first)
        : Gather(table, Vector<long>.Indices + Vector.Create<long>(first), mask);

    /// <summary>One entry of a table for each lane.</summary>
    [MethodImpl(Inline)]
    public static Vector<double> Gather(ReadOnlySpan<double> table, Vector<long> index, Vector<double> mask) =>
        Pick(ref MemoryMarshal.GetReference(table), Within(index, table.Length, mask));

    /// <summary>One number of some row for each lane.</summary>
    [MethodImpl(Inline)]
    public static Vector<double> Gather(Rows rows, Vector<long> row, Vector<long> column, Vector<double> mask) =>
        Pick(ref MemoryMarshal.GetReference(rows.All), Within(row, rows.Count, mask) * rows.Stride + Within(column, rows.Length, mask));

    /// <summary>Each lane's own element of a buffer.</summary>
    [MethodImpl(Inline)]
    public static Vector<T> Gather<T>(ReadOnlySpan<Vector<T>> buffer, Vector<long> index, Vector<double> mask) =>
        Pick(ref Unsafe.As<Vector<T>, double>(ref MemoryMarshal.GetReference(buffer)), Offsets(index, buffer.Length, mask)).As<double, T>();

    /// <summary>Writes each active lane's own element of a buffer.</summary>
    [MethodImpl(Inline)]
    public static void Scatter<T>(Span<Vector<T>> buffer, Vector<long> index, Vector<T> value, Vector<double> mask)
    {
        var offsets = Offsets(index, buffer.Length, mask);
        foreach (int lane in Active(mask))
        {
            Unsafe.Add(ref Unsafe.As<Vector<T>, T>(ref MemoryMarshal.GetReference(buffer)), (nint)offsets[lane]) = value[lane];
        }
    }

    /// <summary>Copies one lane of a buffer to <paramref name="scalars"/>, and returns that.</summary>
    public static Span<double> ReadLane(ReadOnlySpan<Vector<double>> buffer, int lane, Span<double> scalars) =>
        ReadLane(MemoryMarshal.Cast<Vector<double>, double>(buffer), lane, Vector<double>.Count, scalars);

    /// <summary>Copies numbers to one lane of a buffer.</summary>
    public static void WriteLane(ReadOnlySpan<double> scalars, int lane, Span<Vector<double>> buffer) =>
        WriteLane(scalars, lane, Vector<double>.Count, MemoryMarshal.Cast<Vector<double>, double>(buffer));

    /// <summary>Calls the kernel of an objective that another one wraps.</summary>
    [MethodImpl(Inline)]
    public static Vector<double> Evaluate<TObjective>(
        TObjective objective, ReadOnlySpan<Vector<double>> x, Span<Vector<double>> g, ReadOnlySpan<Vector<double>> draws, LaneScratch scratch)
        where TObjective : struct, IObjective => objective.EvaluateLanes(x, g, draws, scratch);

    [MethodImpl(Inline)]
    private static Vector<long> Offsets(Vector<long> index, int length, Vector<double> mask) =>
        (Within(index, length, mask) << int.Log2(Vector<long>.Count)) + Vector<long>.Indices;

    /// <summary>Plain loads, which are as fast as the gather instructions and need no pinning.</summary>
    [MethodImpl(Inline)]
    private static Vector<double> Pick(ref double start, Vector<long> at) => Vector<long>.Count switch
    {
        2 => Vector128.Create(Unsafe.Add(ref start, (nint)at[0]), Unsafe.Add(ref start, (nint)at[1])).AsVector(),
        4 => Pick(ref start, at.AsVector256()).AsVector(),
        _ => Pick(ref start, at.AsVector512()).AsVector(),
    };

    [MethodImpl(Inline)]
    private static uint Bits(Vector<double> mask) =>
        Vector<double>.Count == 2 ? mask.AsVector128().ExtractMostSignificantBits()
        : Vector<double>.Count == 4 ? mask.AsVector256().ExtractMostSignificantBits()
        : (uint)mask.AsVector512().ExtractMostSignificantBits();
}
