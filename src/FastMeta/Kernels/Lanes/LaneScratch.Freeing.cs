using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FastMeta.Kernels;

// Freeing what a round of a loop took, but for the arrays that it hands to the next round.
public sealed partial class LaneScratch
{
    /// <summary>In doubles. Less than this fits in the first cache, and is not worth moving anything for.</summary>
    private const int Crowd = 2048;

    /// <summary>The stretches to keep, in whole blocks, and how far each has moved.</summary>
    private (int Start, int End, int Shift)[] _kept = [];
    private int _keptCount;
    private bool _hasCompacted;

    /// <summary>The value of <see cref="Mark"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int GetMark() => Mark;

    /// <summary>Frees what was taken since a mark.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Free(int mark) => Mark = mark;

    /// <summary>Whether enough was taken since a mark to be worth compacting.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsCrowded(int mark) => Mark - mark > Crowd;

    /// <summary>Names a span that the next <see cref="Compact"/> must keep.</summary>
    public void Keep<TElement>(Span<TElement> span)
        where TElement : struct
    {
        if (_hasCompacted)
        {
            _keptCount = 0;
            _hasCompacted = false;
        }

        if (_keptCount == _kept.Length)
        {
            Array.Resize(ref _kept, (2 * _keptCount) + 4);
        }

        // What lies in memory that has been outgrown stays where it is.
        if (BytesBefore(span) is { } start)
        {
            long end = start + ((long)span.Length * Unsafe.SizeOf<TElement>());
            _kept[_keptCount++] = ((int)(start / BlockBytes * Row.Block), (int)((end + BlockBytes - 1) / BlockBytes * Row.Block), 0);
        }
    }

    /// <summary>Frees what was taken since a mark, and moves the spans that are kept down to it. They may overlap.</summary>
    public void Compact(int mark)
    {
        var kept = _kept.AsSpan(0, _keptCount);
        kept.Sort();
        int copied = mark, shift = 0;
        foreach (ref var stretch in kept)
        {
            if (stretch.Start >= mark)
            {
                shift += Math.Max(0, stretch.Start - copied);
                int from = Math.Max(copied, stretch.Start);
                copied = Math.Max(copied, stretch.End);
                _memory.Span[from..copied].CopyTo(_memory.Span[(from - shift)..]);
                stretch.Shift = shift;
            }
        }

        Mark = copied - shift;
        _hasCompacted = true;
    }

    /// <summary>Where the last <see cref="Compact"/> has put a span that was kept.</summary>
    public Span<TElement> Moved<TElement>(Span<TElement> span)
        where TElement : struct
    {
        long? start = BytesBefore(span) / BlockBytes * Row.Block;
        foreach (var stretch in _kept.AsSpan(0, _keptCount))
        {
            if (stretch.Start == start)
            {
                return MemoryMarshal.CreateSpan(
                    ref Unsafe.SubtractByteOffset(ref MemoryMarshal.GetReference(span), (nint)stretch.Shift * sizeof(double)),
                    span.Length);
            }
        }

        return span;
    }

    /// <summary>For the kernels of release 0.1: frees what was taken since <paramref name="mark"/>, but for one span, which it moves down and returns.</summary>
    public Span<TVector> FreeExcept<TVector>(int mark, Span<TVector> kept)
        where TVector : struct
    {
        // Those kernels call it for every round, which is too often to copy.
        if (!IsCrowded(mark))
        {
            return kept;
        }

        Keep(kept);
        Compact(mark);
        return Moved(kept);
    }

    /// <summary>Null if the span is empty, or lies elsewhere.</summary>
    private long? BytesBefore<TElement>(Span<TElement> span)
        where TElement : struct
    {
        if (span.IsEmpty || _memory.Length == 0)
        {
            return null;
        }

        long bytes = Unsafe.ByteOffset(ref _memory.Start, ref Unsafe.As<TElement, double>(ref span[0]));
        return bytes >= 0 && bytes < (long)_memory.Length * sizeof(double) ? bytes : null;
    }
}
