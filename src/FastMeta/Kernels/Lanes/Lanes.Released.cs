using System.Numerics;
using System.Runtime.CompilerServices;

namespace FastMeta.Kernels;

// What only the kernels of release 0.1 call. Libraries that were compiled with it must still run. They hold every integer as a long.
public static partial class Lanes
{
    /// <summary>The square root, which the vector types name differently.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static Vector<double> Sqrt(Vector<double> x) => Vector.SquareRoot(x);

    /// <summary>Rounds each lane to a float.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static Vector<double> ToSingle(Vector<double> x) => Vector.WidenLower(Vector.Narrow(x, x));

    /// <summary>Checks the active lanes' indices, and makes the others 0.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static Vector<long> Within(Vector<long> index, int length, Vector<double> mask)
    {
        index &= mask.As<double, long>();
        if (Vector.GreaterThanOrEqualAny(index.As<long, ulong>(), Vector.Create<ulong>((uint)length)))
        {
            ThrowOutOfRange();
        }

        return index;
    }

    /// <summary>Checks one index of an array that has several.</summary>
    [MethodImpl(Inline)]
    public static int Within(int index, int length) => (uint)index < (uint)length ? index : ThrowOutOfRange();

    /// <summary>The size of an array that has several dimensions.</summary>
    [MethodImpl(Inline)]
    public static int Product(int rows, int columns) => checked((int)((uint)rows * (uint)columns));

    /// <inheritdoc cref="DivisionByZero"/>
    public static Exception CrossedBounds() => new ArgumentException("The lower bound of Clamp is greater than its upper bound.");

    /// <inheritdoc cref="DivisionByZero"/>
    public static Exception SignOfNaN() => new ArithmeticException("NaN has no sign.");

    /// <summary>One entry of a table for each lane.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static Vector<double> Gather(ReadOnlySpan<double> table, Vector<long> index, Vector<double> mask) =>
        LookUp(table, LowHalf(index), mask);

    /// <summary>One number of some row for each lane.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static Vector<double> Gather(Rows rows, Vector<long> row, Vector<long> column, Vector<double> mask) =>
        LookUp(rows, LowHalf(row), LowHalf(column), mask);

    /// <summary>Each lane's own element of a buffer.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static Vector<T> Gather<T>(ReadOnlySpan<Vector<T>> buffer, Vector<long> index, Vector<double> mask) =>
        Gather<T>(Whole(buffer), LowHalf(index), mask);

    /// <summary>Writes each active lane's own element of a buffer.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static void Scatter<T>(Span<Vector<T>> buffer, Vector<long> index, Vector<T> value, Vector<double> mask) =>
        Scatter(Whole<Vector<T>>(buffer), LowHalf(index), value, mask);

    /// <summary>Copies one lane of a buffer to numbers, and returns those.</summary>
    [AlsoWide]
    public static Span<double> ReadLane(ReadOnlySpan<Vector<double>> buffer, int lane, Span<double> scalars)
    {
        ReadLane(Whole(buffer), lane, scalars);
        return scalars;
    }

    /// <summary>Copies numbers to one lane of a buffer.</summary>
    [AlsoWide]
    public static void WriteLane(ReadOnlySpan<double> scalars, int lane, Span<Vector<double>> buffer) =>
        WriteLane(scalars, lane, Whole<Vector<double>>(buffer));

    /// <summary>Sorts each active lane of a buffer, or does nothing and returns false if one holds a NaN or -0.</summary>
    [AlsoWide]
    public static bool TrySort(Span<Vector<double>> buffer, Vector<double> mask) => TrySort(Whole<Vector<double>>(buffer), mask);

    [MethodImpl(Inline)]
    private static LaneColumn Whole<TVector>(ReadOnlySpan<TVector> buffer) => Column(View<TVector, TVector>(buffer), 0, 1);
}
