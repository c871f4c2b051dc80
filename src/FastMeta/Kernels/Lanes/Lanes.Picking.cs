using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FastMeta.Kernels;

// Loads from offsets that are known to be in range. Plain loads are as fast as the gather instructions, and need no pinning.
public static partial class Lanes
{
    [MethodImpl(Inline)]
    private static Vector<T> Pick<T>(ReadOnlySpan<T> table, Vector<int> at)
    {
        if (Avx2.IsSupported && Vector<double>.Count == 4 && Unsafe.SizeOf<T>() == sizeof(double) && (uint)(table.Length - 4) <= 4)
        {
            return Permute(ref Unsafe.As<T, int>(ref MemoryMarshal.GetReference(table)), table.Length, at.AsVector256()).AsVector()
                .As<double, T>();
        }

        return Pick(ref MemoryMarshal.GetReference(table), at).As<double, T>();
    }

    [MethodImpl(Inline)]
    private static Vector512<T> Pick<T>(ReadOnlySpan<T> table, Vector512<int> at)
    {
        ref T start = ref MemoryMarshal.GetReference(table);
        if (Avx512F.IsSupported && Unsafe.SizeOf<T>() == sizeof(double) && table.Length <= 2 * Vector512<double>.Count)
        {
            return Permute(MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<T, double>(ref start), table.Length), at.AsInt64()).As<double, T>();
        }

        return Pick(ref start, at).As<double, T>();
    }

    [MethodImpl(Inline)]
    private static Vector<double> Pick<T>(ref T start, Vector<int> at) =>
        Vector<double>.Count == 4 ? Pick(ref start, at.AsVector256()).AsVector()
        : Vector<double>.Count == 2 ? Pick(ref start, at.AsVector128()).AsVector()
        : Pick(ref start, at.AsVector512()).AsVector();

    [MethodImpl(Inline)]
    private static Vector512<double> Pick<T>(ref T start, Vector512<int> at) =>
        Vector512.Create(Pick(ref start, at.GetLower()), Pick(ref start, at.GetUpper()));

    /// <summary>It takes the offsets out in pairs, and is written flat, since the JIT has room for only so many locals.</summary>
    [MethodImpl(Inline)]
    private static Vector256<double> Pick<T>(ref T start, Vector256<int> at)
    {
        var pairs = (Avx2.IsSupported
            ? Avx2.Blend(at.GetLower(), at.GetUpper(), 0b1010)
            : Vector128.Create(at[0], at[4], at[2], at[6])).AsUInt64();
        ulong even = pairs.ToScalar(), odd = pairs.GetElement(1);
        if (Unsafe.SizeOf<T>() == sizeof(double))
        {
            ref double numbers = ref Unsafe.As<T, double>(ref start);
            return Vector256.Create(
                Unsafe.Add(ref numbers, (nuint)(uint)even),
                Unsafe.Add(ref numbers, (nuint)(uint)odd),
                Unsafe.Add(ref numbers, (nuint)(even >> 32)),
                Unsafe.Add(ref numbers, (nuint)(odd >> 32)));
        }

        ref int halves = ref Unsafe.As<T, int>(ref start);
        var four = Vector128.Create(
            Unsafe.Add(ref halves, (nuint)(uint)even),
            Unsafe.Add(ref halves, (nuint)(uint)odd),
            Unsafe.Add(ref halves, (nuint)(even >> 32)),
            Unsafe.Add(ref halves, (nuint)(odd >> 32)));
        return Vector256.Shuffle(four.ToVector256Unsafe(), Vector256.Create(0, 0, 1, 1, 2, 2, 3, 3)).AsDouble();
    }

    [MethodImpl(Inline)]
    private static Vector128<double> Pick<T>(ref T start, Vector128<int> at)
    {
        ref T first = ref Unsafe.Add(ref start, at.ToScalar());
        ref T second = ref Unsafe.Add(ref start, at.GetElement(2));
        if (Unsafe.SizeOf<T>() == sizeof(double))
        {
            return Vector128.Create(Unsafe.As<T, double>(ref first), Unsafe.As<T, double>(ref second));
        }

        int low = Unsafe.As<T, int>(ref first), high = Unsafe.As<T, int>(ref second);
        return Vector128.Create(low, low, high, high).AsDouble();
    }

    /// <summary>A table of four to eight doubles fits in two registers, which may overlap. Each double is moved as its two halves.</summary>
    [MethodImpl(Inline)]
    private static Vector256<double> Permute(ref int halves, int length, Vector256<int> at)
    {
        var first = at + at + Vector256.Create(0, 1, 0, 1, 0, 1, 0, 1);
        int skipped = 2 * (length - 4);
        var low = Avx2.PermuteVar8x32(Vector256.LoadUnsafe(ref halves), first);
        var high = Avx2.PermuteVar8x32(Vector256.LoadUnsafe(ref halves, (uint)skipped), first - Vector256.Create(skipped));
        return Avx.BlendVariable(low.AsDouble(), high.AsDouble(), (at << 29).AsDouble());
    }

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
}
