using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FastMeta.Kernels;

/// <summary>Turns candidates stored one after another into one vector for each coordinate.</summary>
internal static class Transpose
{
    /// <summary>The vector forms move this many coordinates at a time, and so may write that many less one past the last.</summary>
    public const int Tile = 4;

    /// <summary>
    /// Fills <paramref name="width"/> lanes from the <paramref name="count"/> candidates that <paramref name="points"/> starts with.
    /// Spare lanes repeat the last candidate, so that they take no path and throw nothing that a real one does not.
    /// The vectors of neighbouring coordinates are <paramref name="step"/> numbers apart.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ToLanes(ReadOnlySpan<double> points, int stride, int count, int dimension, int width, ref double lanes, int step)
    {
        ref double first = ref Unsafe.AsRef(in points[0]);
        int readable = points.Length - (count - 1) * stride;
        int tiled = Math.Min(dimension + Tile - 1, readable) & -Tile;
        if (width == 8 && Avx512F.IsSupported)
        {
            if (count == 1)
            {
                Repeat(ref first, tiled, ref lanes, (uint)step);
            }
            else
            {
                EightLanes(ref first, stride, count - 1, tiled, ref lanes, (uint)step);
            }
        }
        else if (width == 4 && Avx.IsSupported)
        {
            FourLanes(ref first, stride, count - 1, tiled, ref lanes, (uint)step);
        }
        else
        {
            tiled = 0;
        }

        for (nint j = tiled; j < dimension; j++)
        {
            for (int lane = 0; lane < width; lane++)
            {
                Unsafe.Add(ref lanes, j * step + lane) = Unsafe.Add(ref first, Math.Min(lane, count - 1) * stride + j);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Repeat(ref double point, int columns, ref double lanes, nuint step)
    {
        for (nuint j = 0; j < (uint)columns; j += Tile)
        {
            ref double to = ref Unsafe.Add(ref lanes, step * j);
            Vector512.Create(Unsafe.Add(ref point, j)).StoreUnsafe(ref to);
            Vector512.Create(Unsafe.Add(ref point, j + 1)).StoreUnsafe(ref to, step);
            Vector512.Create(Unsafe.Add(ref point, j + 2)).StoreUnsafe(ref to, 2 * step);
            Vector512.Create(Unsafe.Add(ref point, j + 3)).StoreUnsafe(ref to, 3 * step);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void EightLanes(ref double first, int stride, int last, int columns, ref double lanes, nuint step)
    {
        nuint r1 = (uint)(Math.Min(1, last) * stride), r2 = (uint)(Math.Min(2, last) * stride), r3 = (uint)(Math.Min(3, last) * stride);
        nuint r4 = (uint)(Math.Min(4, last) * stride), r5 = (uint)(Math.Min(5, last) * stride), r6 = (uint)(Math.Min(6, last) * stride);
        nuint r7 = (uint)(last * stride);
        for (nuint j = 0; j < (uint)columns; j += Tile)
        {
            ref double from = ref Unsafe.Add(ref first, j);
            ref double to = ref Unsafe.Add(ref lanes, step * j);
            Vector512<double> a = Pair(ref from, 0, r2), b = Pair(ref from, r1, r3), c = Pair(ref from, r4, r6), d = Pair(ref from, r5, r7);
            Vector512<double> evenLow = Avx512F.UnpackLow(a, b), oddLow = Avx512F.UnpackHigh(a, b);
            Vector512<double> evenHigh = Avx512F.UnpackLow(c, d), oddHigh = Avx512F.UnpackHigh(c, d);
            Avx512F.Shuffle4x128(evenLow, evenHigh, 0x88).StoreUnsafe(ref to);
            Avx512F.Shuffle4x128(oddLow, oddHigh, 0x88).StoreUnsafe(ref to, step);
            Avx512F.Shuffle4x128(evenLow, evenHigh, 0xDD).StoreUnsafe(ref to, 2 * step);
            Avx512F.Shuffle4x128(oddLow, oddHigh, 0xDD).StoreUnsafe(ref to, 3 * step);
        }
    }

    /// <summary>Create(lower, upper) would take two shuffles, and wait for the register's last value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> Pair(ref double from, nuint lower, nuint upper) =>
        Vector256.LoadUnsafe(ref from, lower).ToVector512Unsafe().WithUpper(Vector256.LoadUnsafe(ref from, upper));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void FourLanes(ref double first, int stride, int last, int columns, ref double lanes, nuint step)
    {
        nuint r1 = (uint)(Math.Min(1, last) * stride), r2 = (uint)(Math.Min(2, last) * stride), r3 = (uint)(last * stride);
        for (nuint j = 0; j < (uint)columns; j += 2)
        {
            ref double from = ref Unsafe.Add(ref first, j);
            var a = Vector128.LoadUnsafe(ref from).ToVector256Unsafe().WithUpper(Vector128.LoadUnsafe(ref from, r2));
            var b = Vector128.LoadUnsafe(ref from, r1).ToVector256Unsafe().WithUpper(Vector128.LoadUnsafe(ref from, r3));
            Avx.UnpackLow(a, b).StoreUnsafe(ref lanes, step * j);
            Avx.UnpackHigh(a, b).StoreUnsafe(ref lanes, step * (j + 1));
        }
    }
}
