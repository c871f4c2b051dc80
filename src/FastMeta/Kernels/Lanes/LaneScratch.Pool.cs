using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FastMeta.Kernels;

// Objects and arrays that a kernel knows by a number, since it keeps them in a collection. They last until the evaluation ends.
public sealed partial class LaneScratch
{
    private const int MostNumbers = 1 << 24;

    /// <summary>Memory that spans may still lie in, although there is a larger one by now.</summary>
    private readonly List<Row> _outgrown = [];

    private (Row Numbers, object? Objects)[] _columns = [];
    private (Row Memory, nint Offset, int Length)[] _remembered = [];
    private int _objectCount;
    private int _rememberedCount;

    /// <summary>The number of a new object, from 1. Every column has a row for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NewObject() => ++_objectCount;

    /// <summary>One field of all the objects so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<TVector> Column<TVector>(int column)
        where TVector : struct
    {
        long doubles = ((long)_objectCount * Unsafe.SizeOf<TVector>() / sizeof(double)) + 1;
        if (column >= _columns.Length || doubles > _columns[column].Numbers.Length)
        {
            GrowColumn(column, doubles);
        }

        return MemoryMarshal.CreateSpan(ref Unsafe.As<double, TVector>(ref _columns[column].Numbers.Start), _objectCount);
    }

    /// <summary>The same for a field that is not a number.</summary>
    public Span<T> ColumnOfObjects<T>(int column)
    {
        if (column >= _columns.Length)
        {
            Array.Resize(ref _columns, column + 1);
        }

        var values = _columns[column].Objects as T[];
        if (values is null || values.Length < _objectCount)
        {
            Array.Resize(ref values, Doubled(_objectCount, MostNumbers));
            _columns[column].Objects = values;
        }

        return values.AsSpan(0, _objectCount);
    }

    /// <summary>Gives a span that was taken from here a number, from 1.</summary>
    public int Remember<TVector>(Span<TVector> span)
        where TVector : struct
    {
        if (_rememberedCount == _remembered.Length)
        {
            Array.Resize(ref _remembered, Doubled(_rememberedCount, MostNumbers));
        }

        ref double first = ref Unsafe.As<TVector, double>(ref MemoryMarshal.GetReference(span));
        Row memory = _memory;
        for (int older = _outgrown.Count - 1; (ulong)Unsafe.ByteOffset(ref memory.Start, ref first) > (ulong)memory.Length * sizeof(double); older--)
        {
            memory = older >= 0 ? _outgrown[older] : throw Lanes.GiveUp();
        }

        _remembered[_rememberedCount] = (memory, Unsafe.ByteOffset(ref memory.Start, ref first), span.Length);
        return ++_rememberedCount;
    }

    /// <summary>The span that has a number. A kernel has no null array, so it gives up at 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<TVector> Recall<TVector>(int number)
        where TVector : struct
    {
        if ((uint)(number - 1) >= (uint)_rememberedCount)
        {
            throw Lanes.GiveUp();
        }

        ref var span = ref _remembered[number - 1];
        return MemoryMarshal.CreateSpan(
            ref Unsafe.As<double, TVector>(ref Unsafe.AddByteOffset(ref span.Memory.Start, span.Offset)), span.Length);
    }

    private static int Doubled(long needed, int most) =>
        needed < most
            ? (int)Math.Min(most, (2 * needed) + Row.Block)
            : throw new InsufficientMemoryException("The kernel needs too much scratch space.");

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void GrowColumn(int column, long doubles)
    {
        if (column >= _columns.Length)
        {
            Array.Resize(ref _columns, column + 1);
        }

        var larger = new Row(Doubled(doubles, MostNumbers));
        _columns[column].Numbers.Span.CopyTo(larger.Span);
        _columns[column].Numbers = larger;
    }
}
