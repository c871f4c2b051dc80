using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FastMeta.Kernels;

/// <summary>
/// Dense linear algebra. Each lane is one column and adds its terms in order, so the bits are the same at every vector width.
/// </summary>
internal static class Matrix
{
    private const int TileRows = 4;

    /// <summary>The sum of the first rows of a matrix, each times its weight.</summary>
    public static void Combine(Row result, Rows rows, ReadOnlySpan<double> weights)
    {
        result.RequireLength(rows.Length, nameof(result));
        Require(rows, weights.Length, result.Length);
        ref double first = ref Unsafe.AsRef(in weights[0]);
        if (Vector512.IsHardwareAccelerated)
        {
            Combine<Vector512<double>>(result, rows, weights.Length, ref first, 1, 0);
        }
        else
        {
            Combine<Vector<double>>(result, rows, weights.Length, ref first, 1, 0);
        }
    }

    /// <summary>The first <paramref name="count"/> rows of <paramref name="left"/> times an upper triangular matrix.</summary>
    public static void MultiplyByUpper(Rows result, Rows left, Rows upper, int count)
    {
        Require(result, count, upper.Length);
        Require(left, count, upper.Length);
        Require(upper, upper.Length, upper.Length);
        if (Vector512.IsHardwareAccelerated)
        {
            MultiplyByUpper<Vector512<double>>(result, left, upper, count);
        }
        else
        {
            MultiplyByUpper<Vector<double>>(result, left, upper, count);
        }
    }

    /// <summary>
    /// Scales a symmetric matrix by <paramref name="keep"/>, and adds the outer products of the first <paramref name="count"/>
    /// rows of <paramref name="left"/> and <paramref name="right"/>. Only the upper triangle is kept up to date.
    /// </summary>
    public static void AddOuterProducts(Rows symmetric, double keep, Rows left, Rows right, int count)
    {
        Require(symmetric, symmetric.Length, symmetric.Length);
        Require(left, count, symmetric.Length);
        Require(right, count, symmetric.Length);
        if (Vector512.IsHardwareAccelerated)
        {
            AddOuterProducts<Vector512<double>>(symmetric, keep, left, right, count);
        }
        else
        {
            AddOuterProducts<Vector<double>>(symmetric, keep, left, right, count);
        }
    }

    /// <summary>
    /// Finds the upper triangular U whose UᵀU is the symmetric matrix, of which it reads the upper triangle. What lies below the
    /// diagonal of <paramref name="upper"/> must be zero. Returns false if the matrix is not finite and positive definite.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Cholesky(Rows upper, Rows symmetric)
    {
        int size = symmetric.Length;
        Require(symmetric, size, size);
        Require(upper, size, size);
        for (int i = 0; i < size; i++)
        {
            if (!(Vector512.IsHardwareAccelerated
                ? CholeskyRow<Vector512<double>>(upper, symmetric[i], i)
                : CholeskyRow<Vector<double>>(upper, symmetric[i], i)))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool CholeskyRow<T>(Rows upper, Row source, int i)
        where T : struct
    {
        Row row = upper[i];
        int from = i & -Row.Block;
        Combine<T>(row, upper, i, ref upper[0, i], upper.Stride, from);
        double pivot = source[i] - row[i];
        if (!(pivot > 0 && pivot < double.PositiveInfinity))
        {
            return false;
        }

        double scale = 1 / Math.Sqrt(pivot);
        for (nint j = from; j < upper.Length; j += Width<T>())
        {
            At<T>(ref row.Start, j) = AddScaled(default, scale, AddScaled(At<T>(ref source.Start, j), -1, At<T>(ref row.Start, j)));
        }

        for (int j = from; j < i; j++)
        {
            row[j] = 0;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    private static void Combine<T>(Row result, Rows rows, int count, ref double weights, nint weightStride, int from)
        where T : struct
    {
        nint stride = rows.Stride;
        ref double first = ref rows[0].Start;
        nint j = from, width = Width<T>();

        // Four sums at once hide the time that each addition waits for the one before it. With AVX-512 the loads are the limit.
        for (; width < Row.Block && j + (4 * width) <= stride; j += 4 * width)
        {
            T a = default, b = default, c = default, d = default;
            for (nint k = 0; k < count; k++)
            {
                double weight = Unsafe.Add(ref weights, k * weightStride);
                ref double terms = ref Unsafe.Add(ref first, (k * stride) + j);
                a = AddScaled(a, weight, At<T>(ref terms, 0));
                b = AddScaled(b, weight, At<T>(ref terms, width));
                c = AddScaled(c, weight, At<T>(ref terms, 2 * width));
                d = AddScaled(d, weight, At<T>(ref terms, 3 * width));
            }

            At<T>(ref result.Start, j) = a;
            At<T>(ref result.Start, j + width) = b;
            At<T>(ref result.Start, j + (2 * width)) = c;
            At<T>(ref result.Start, j + (3 * width)) = d;
        }

        for (; j < result.Length; j += width)
        {
            T sum = default;
            for (nint k = 0; k < count; k++)
            {
                sum = AddScaled(sum, Unsafe.Add(ref weights, k * weightStride), At<T>(ref first, (k * stride) + j));
            }

            At<T>(ref result.Start, j) = sum;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MultiplyByUpper<T>(Rows result, Rows left, Rows upper, int count)
        where T : struct
    {
        nint stride = upper.Stride;
        ref double factor = ref upper[0].Start;
        for (int i = 0; i < count; i += TileRows)
        {
            // A short last tile repeats its last row.
            nint last = Math.Min(TileRows, count - i) - 1;
            nint second = Math.Min(1, last) * stride, third = Math.Min(2, last) * stride, fourth = last * stride;
            ref double from = ref left[i].Start, to = ref result[i].Start;
            for (nint j = 0; j < upper.Length; j += Width<T>())
            {
                T a = default, b = default, c = default, d = default;
                nint terms = Math.Min(upper.Length, (j | (Row.Block - 1)) + 1);
                for (nint k = 0; k < terms; k++)
                {
                    T column = At<T>(ref factor, (k * stride) + j);
                    ref double weight = ref Unsafe.Add(ref from, k);
                    a = AddScaled(a, weight, column);
                    b = AddScaled(b, Unsafe.Add(ref weight, second), column);
                    c = AddScaled(c, Unsafe.Add(ref weight, third), column);
                    d = AddScaled(d, Unsafe.Add(ref weight, fourth), column);
                }

                At<T>(ref to, j) = a;
                At<T>(ref to, second + j) = b;
                At<T>(ref to, third + j) = c;
                At<T>(ref to, fourth + j) = d;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddOuterProducts<T>(Rows symmetric, double keep, Rows left, Rows right, int count)
        where T : struct
    {
        nint stride = symmetric.Stride, end = count * stride;
        ref double weights = ref left[0].Start, columns = ref right[0].Start;
        for (int i = 0; i < symmetric.Length; i += TileRows)
        {
            // A short last tile reads the padding of the left rows, and stores nothing for it.
            int rows = symmetric.Length - i;
            ref double to = ref symmetric[i].Start;
            for (nint j = i & -Row.Block; j < symmetric.Length; j += Width<T>())
            {
                T a = default, b = default, c = default, d = default;
                for (nint k = 0; k < end; k += stride)
                {
                    T column = At<T>(ref columns, k + j);
                    ref double weight = ref Unsafe.Add(ref weights, k + i);
                    a = AddScaled(a, weight, column);
                    b = AddScaled(b, Unsafe.Add(ref weight, 1), column);
                    c = AddScaled(c, Unsafe.Add(ref weight, 2), column);
                    d = AddScaled(d, Unsafe.Add(ref weight, 3), column);
                }

                Blend(ref to, j, keep, a, true);
                Blend(ref to, stride + j, keep, b, rows > 1);
                Blend(ref to, (2 * stride) + j, keep, c, rows > 2);
                Blend(ref to, (3 * stride) + j, keep, d, rows > 3);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Blend<T>(ref double start, nint offset, double keep, T added, bool exists)
        where T : struct
    {
        if (exists)
        {
            At<T>(ref start, offset) = AddScaled(added, keep, At<T>(ref start, offset));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T AddScaled<T>(T sum, double weight, T term)
        where T : struct =>
        typeof(T) == typeof(Vector512<double>)
            ? Unsafe.BitCast<Vector512<double>, T>(Unsafe.BitCast<T, Vector512<double>>(sum) + (Unsafe.BitCast<T, Vector512<double>>(term) * weight))
            : Unsafe.BitCast<Vector<double>, T>(Unsafe.BitCast<T, Vector<double>>(sum) + (Unsafe.BitCast<T, Vector<double>>(term) * weight));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref T At<T>(ref double start, nint offset)
        where T : struct => ref Unsafe.As<double, T>(ref Unsafe.Add(ref start, offset));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Width<T>()
        where T : struct => Unsafe.SizeOf<T>() / sizeof(double);

    // The loops above read and write unchecked.
    private static void Require(Rows rows, int count, int length)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, rows.Count);
        ArgumentOutOfRangeException.ThrowIfNotEqual(length, rows.Length);
    }
}
