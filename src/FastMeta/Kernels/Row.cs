using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FastMeta;

/// <summary>
/// A view of numbers, usually one point, that update rules work on. Its storage is aligned and padded to a multiple of
/// eight numbers, so a rule needs no separate loop for the last few coordinates.
/// </summary>
public readonly struct Row
{
    /// <summary>The numbers in one block, whatever the hardware's vector width.</summary>
    internal const int Block = 8;

    private readonly double[] _data;
    private readonly int _offset;

    /// <summary>Allocates a row of zeros.</summary>
    public Row(int length)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(length);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(length, Array.MaxLength - 2 * Block);

        // Pinned, so that the alignment survives a collection.
        _data = GC.AllocateArray<double>(Padded(length) + Block, pinned: true);
        _offset = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_data, 0) & (Block * sizeof(double) - 1)) / sizeof(double);
        Length = length;
    }

    private Row(double[] data, int offset, int length) => (_data, _offset, Length) = (data, offset, length);

    /// <summary>The number of coordinates.</summary>
    public int Length { get; }

    /// <summary>The coordinates.</summary>
    public Span<double> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _data is null ? default : MemoryMarshal.CreateSpan(ref Start, Length);
    }

    internal ref double Start
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_data), (uint)_offset);
    }

    /// <summary>One coordinate.</summary>
    public ref double this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref MemoryMarshal.CreateSpan(ref Start, Length)[index];
    }

    /// <summary>The first coordinates. A rule that writes them may overwrite the following ones, up to a multiple of eight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Row First(int count)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan((uint)count, (uint)Length, nameof(count));
        return Part(0, count);
    }

    /// <summary>Copies the coordinates to a row of the same length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyTo(Row destination)
    {
        destination.RequireLength(Length, nameof(destination));
        CopyBlocks(ref Start, ref destination.Start, Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void CopyBlocks(ref double from, ref double to, nint length)
    {
        for (nint j = 0; j < length; j += Block)
        {
            Unsafe.As<double, OneBlock>(ref Unsafe.Add(ref to, j)) = Unsafe.As<double, OneBlock>(ref Unsafe.Add(ref from, j));
        }
    }

    internal static int Padded(int length) => (length + Block - 1) & -Block;

    /// <summary>An unchecked part of this row; <paramref name="start"/> is a multiple of <see cref="Block"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Row Part(int start, int length) => new(_data, _offset + start, length);

    /// <summary>
    /// Repeats the last coordinate in the padding. Do it for bounds: the padding of every point then stays an ordinary
    /// number, and never sends a rule down the slow path of an elementary function.
    /// </summary>
    internal void PadWithLast()
    {
        for (int j = Length; j < Padded(Length); j++)
        {
            Unsafe.Add(ref Start, j) = this[Length - 1];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void RequireLength(int length, string name)
    {
        if (Length != length)
        {
            ThrowWrongLength(Length, length, name);
        }
    }

    [DoesNotReturn]
    private static void ThrowWrongLength(int actual, int expected, string name) =>
        throw new ArgumentException($"The row '{name}' has {actual} coordinates, but must have {expected} like the others.", name);

    [InlineArray(Block)]
    private struct OneBlock
    {
        private double _first;
    }
}
