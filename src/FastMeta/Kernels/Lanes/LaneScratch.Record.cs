using System.Runtime.CompilerServices;

namespace FastMeta.Kernels;

// Values that are the same for every candidate. A batch's prologue records them, and its kernel reads them back in order.
public sealed partial class LaneScratch
{
    /// <summary>8 MB. Reading more from memory would be slower than computing it again.</summary>
    private const int LongestRecord = 1 << 20;

    private double[] _record = [];
    private int _recorded;

    /// <summary>Appends a value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Record(double value)
    {
        if (_recorded == _record.Length)
        {
            GrowRecord();
        }

        _record[_recorded++] = value;
    }

    /// <summary>Leaves room for the position where a stretch of values ends, so that a kernel can skip it.</summary>
    public int Postpone()
    {
        Record(0);
        return _recorded - 1;
    }

    /// <summary>Ends the stretch that <see cref="Postpone"/> began.</summary>
    public void Resume(int slot) => _record[slot] = BitConverter.Int64BitsToDouble(_recorded);

    /// <summary>The values so far.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Recorded() => _record.AsSpan(0, _recorded);

    internal void ClearRecord() => _recorded = 0;

    [MethodImpl(MethodImplOptions.NoInlining)]
    internal void GrowRecord()
    {
        if (_record.Length >= LongestRecord)
        {
            throw new InsufficientMemoryException("The batch has too many values to record.");
        }

        Array.Resize(ref _record, Math.Max(2048, 2 * _record.Length));
    }
}
