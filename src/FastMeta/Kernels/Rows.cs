using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace FastMeta;

/// <summary>Rows of equal length in one piece of memory: a population, a batch or a matrix.</summary>
public sealed class Rows
{
    private readonly Row _all;

    /// <summary>Allocates <paramref name="count"/> rows of <paramref name="length"/> zeros.</summary>
    public Rows(int count, int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(count);
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        if (count * (length + (long)Row.Block) > Array.MaxLength - 2 * Row.Block)
        {
            throw new ArgumentOutOfRangeException(nameof(count), $"{count} rows of {length} numbers do not fit in one array.");
        }

        (Count, Length, Stride) = (count, length, Row.Padded(length));
        _all = new Row(count * Stride);
    }

    /// <summary>The number of rows.</summary>
    public int Count { get; }

    /// <summary>The numbers in each row.</summary>
    public int Length { get; }

    /// <summary>The distance from one row's start to the next.</summary>
    internal int Stride { get; }

    /// <summary>Every row with its padding.</summary>
    internal Span<double> All => _all.Span;

    internal UncheckedRows Unchecked => new(_all, Stride, Length);

    /// <summary>One row.</summary>
    public Row this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if ((uint)row >= (uint)Count)
            {
                ThrowNoSuchRow(row);
            }

            return _all.Part(row * Stride, Length);
        }
    }

    /// <summary>One number.</summary>
    public ref double this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref this[row][column];
    }

    /// <summary>Copies the listed rows to the same places in other rows of this length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void CopyRows(ReadOnlySpan<int> rows, Rows destination)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(destination.Length, Length, nameof(destination));
        ref double from = ref _all.Start, to = ref destination._all.Start;
        (nint stride, int count) = (Stride, Math.Min(Count, destination.Count));
        foreach (int row in rows)
        {
            if ((uint)row >= (uint)count)
            {
                ThrowNoSuchRow(row);
            }

            Row.CopyBlocks(ref Unsafe.Add(ref from, row * stride), ref Unsafe.Add(ref to, row * stride), stride);
        }
    }

    [DoesNotReturn]
    private void ThrowNoSuchRow(int row) =>
        throw new ArgumentOutOfRangeException(nameof(row), row, $"The row must be from 0 to {Count - 1}.");
}

/// <summary>
/// <see cref="Rows"/> for a hot loop whose indices are in range by construction. As a local it stays in registers, where
/// the class's fields are read again after every store.
/// </summary>
internal readonly struct UncheckedRows(Row all, int stride, int length)
{
    public Row this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => all.Part(row * stride, length);
    }
}
