using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FastMeta.Kernels;

// Masks, and whole vectors from memory.
public static partial class Lanes
{
    /// <summary>Whether any lane is active.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static bool Any(Vector<double> mask) => Bits(mask) != 0;

    /// <summary>The active lanes.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static ActiveLanes Active(Vector<double> mask) => new(Bits(mask));

    /// <summary>All lanes or none.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static Vector<double> Mask(bool value) => Vector.Create(Flag(value));

    /// <summary>The first <paramref name="count"/> lanes.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static Vector<double> Below(int count) => Vector.LessThan(Vector<long>.Indices, Vector.Create<long>(count)).As<long, double>();

    /// <summary>Results that were computed lane by lane.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static Vector<T> Load<T>(in Boxes<T> boxes) => Vector.LoadUnsafe(in boxes[0]);

    /// <summary>Consecutive coordinates of a row, from a multiple of the width.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static Vector<double> Load(Row row, int first, Vector<double> mask)
    {
        if (first > row.Length - Vector<double>.Count && (first >= row.Length || Any(Vector.AndNot(mask, Below(row.Length - first)))))
        {
            return LookUp<double>(row.Span, Consecutive(first), mask);
        }

        return Vector.LoadUnsafe(ref row.Start, (uint)first);
    }

    /// <summary>Consecutive entries of a table.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static Vector<double> Load(ReadOnlySpan<double> table, int first, Vector<double> mask) => first <= table.Length - Vector<double>.Count
        ? Vector.LoadUnsafe(ref MemoryMarshal.GetReference(table), (uint)first)
        : LookUp(table, Consecutive(first), mask);

    /// <summary>Calls the kernel of an objective that another one wraps.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static Vector<double> Evaluate<TObjective>(
        TObjective objective, ReadOnlySpan<Vector<double>> x, Span<Vector<double>> g, ReadOnlySpan<Vector<double>> draws, LaneScratch scratch)
        where TObjective : struct, IObjective => objective.EvaluateLanes(x, g, draws, scratch);

    /// <summary>
    /// With AVX-512 the JIT may negate a mask with an instruction that sets the bits above its lanes too (dotnet/runtime#124154),
    /// so those are cleared.
    /// </summary>
    [MethodImpl(Inline)]
    private static uint Bits(Vector<double> mask) =>
        Vector<double>.Count == 4 ? mask.AsVector256().ExtractMostSignificantBits() & (Avx512F.IsSupported ? 0b1111 : uint.MaxValue)
        : Vector<double>.Count == 2 ? mask.AsVector128().ExtractMostSignificantBits() & (Avx512F.IsSupported ? 0b11 : uint.MaxValue)
        : Bits(mask.AsVector512());

    [MethodImpl(Inline)]
    private static uint Bits(Vector512<double> mask) => (uint)mask.ExtractMostSignificantBits();
}
