using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FastMeta.Kernels;

// Look-ups and writes by an index that differs between lanes. An idle lane may have any index.
public static partial class Lanes
{
    /// <summary>The part of a kernel's memory that belongs to one of the vectors in flight.</summary>
    [MethodImpl(Inline)]
    public static LaneColumn Column<TElement>(Span<TElement> memory, int part, int parts)
    {
        int stride = Unsafe.SizeOf<TElement>() / sizeof(double);
        return new(
            ref Unsafe.Add(ref Unsafe.As<TElement, double>(ref MemoryMarshal.GetReference(memory)), part * stride / parts),
            memory.Length,
            stride);
    }

    /// <summary>Copies one lane of a column to <paramref name="numbers"/>.</summary>
    public static void ReadLane(LaneColumn column, int lane, Span<double> numbers)
    {
        for (int i = 0; i < column.Length; i++)
        {
            numbers[i] = column.At(i, lane);
        }
    }

    /// <summary>Copies numbers to one lane of a column.</summary>
    public static void WriteLane(ReadOnlySpan<double> numbers, int lane, LaneColumn column)
    {
        for (int i = 0; i < column.Length; i++)
        {
            column.At(i, lane) = numbers[i];
        }
    }

    /// <summary>The candidate or the constraints, as a kernel takes its memory. It never writes the candidate.</summary>
    [MethodImpl(Inline)]
    public static Span<TElement> View<TElement>(ReadOnlySpan<double> memory) => View<double, TElement>(memory);

    /// <inheritdoc cref="View{TElement}(ReadOnlySpan{double})"/>
    [AlsoWide, MethodImpl(Inline)]
    public static Span<TElement> View<TElement>(ReadOnlySpan<Vector<double>> memory) => View<Vector<double>, TElement>(memory);

    /// <summary>A vector's lanes, for scalar code to read.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static Boxes<T> Spill<T>(Vector<T> lanes)
    {
        Unsafe.SkipInit(out Boxes<T> boxes);
        lanes.StoreUnsafe(ref boxes[0]);
        return boxes;
    }

    /// <summary>One entry of a table of 32-bit or 64-bit numbers for each lane.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static Vector<T> LookUp<T>(ReadOnlySpan<T> table, Vector<int> index, Vector<double> mask)
    {
        var offsets = InRange(index, table.Length, mask);
        return table.IsEmpty ? default : Pick(table, offsets);
    }

    /// <summary>One entry of a table of two dimensions for each lane.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static Vector<T> LookUp<T>(T[,] grid, Vector<int> row, Vector<int> column, Vector<double> mask)
    {
        var all = Flatten(grid, out int rows, out int columns);
        var offsets = (InRange(row, rows, mask) * columns) + InRange(column, columns, mask);
        return all.IsEmpty ? default : Pick(all, offsets);
    }

    /// <summary>One number of some row for each lane.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static Vector<double> LookUp(Rows rows, Vector<int> row, Vector<int> column, Vector<double> mask) =>
        Pick<double>(rows.All, (InRange(row, rows.Count, mask) * rows.Stride) + InRange(column, rows.Length, mask));

    /// <summary>Each lane's own element of a column.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static Vector<T> Gather<T>(LaneColumn column, Vector<int> index, Vector<double> mask)
    {
        var offsets = (InRange(index, column.Length, mask) << int.Log2(column.Stride)) + Consecutive(0);
        return column.Length == 0 ? default : Pick(ref column.Start, offsets).As<double, T>();
    }

    /// <summary>Writes each active lane's own element of a column.</summary>
    [AlsoWide, MethodImpl(Inline)]
    public static void Scatter<T>(LaneColumn column, Vector<int> index, Vector<T> value, Vector<double> mask)
    {
        var indices = Spill(InRange(index, column.Length, mask).As<int, long>());
        var values = Spill(value.As<T, double>());
        foreach (int lane in Active(mask))
        {
            column.At((int)indices[lane], lane) = values[lane];
        }
    }

    /// <summary>Checks the active lanes' indices, and makes the others 0.</summary>
    [AlsoWide, MethodImpl(Inline)]
    private static Vector<int> InRange(Vector<int> index, int length, Vector<double> mask)
    {
        var signs = (index | (Vector.Create(length - 1) - index)).As<int, double>();
        if (Any(signs & mask))
        {
            ThrowOutOfRange();
        }

        return (index.As<int, double>() & mask).As<double, int>();
    }

    [MethodImpl(Inline)]
    private static Span<TElement> View<TPart, TElement>(ReadOnlySpan<TPart> memory) => MemoryMarshal.CreateSpan(
        ref Unsafe.As<TPart, TElement>(ref MemoryMarshal.GetReference(memory)),
        (int)((uint)memory.Length / (uint)(Unsafe.SizeOf<TElement>() / Unsafe.SizeOf<TPart>())));

    /// <summary>A grid that is null, or does not start at 0, counts as empty. The source then has the last word.</summary>
    [MethodImpl(Inline)]
    private static ReadOnlySpan<T> Flatten<T>(T[,]? grid, out int rows, out int columns)
    {
        if (grid is null || (grid.GetLowerBound(0) | grid.GetLowerBound(1)) != 0)
        {
            rows = columns = 0;
            return default;
        }

        rows = grid.GetLength(0);
        columns = grid.GetLength(1);
        return MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<byte, T>(ref MemoryMarshal.GetArrayDataReference(grid)), grid.Length);
    }
}
