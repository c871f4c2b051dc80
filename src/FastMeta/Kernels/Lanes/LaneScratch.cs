using System.ComponentModel;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FastMeta.Kernels;

/// <summary>
/// For generated code: the memory behind <c>stackalloc</c> and <c>new double[n]</c> in a kernel. Lanes need eight times the
/// room of scalar code, which the thread's stack may not have.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed partial class LaneScratch
{
    /// <summary>In doubles: 512 MB. A kernel that wants more leaves the candidate to the scalar method.</summary>
    private const int Limit = 1 << 26;

    private const int MostArrays = 1 << 16;
    private const int BlockBytes = Row.Block * sizeof(double);

    [ThreadStatic]
    private static LaneScratch? s_forRules;

    private readonly List<object?> _arrays = [];
    private int _arraysTaken;
    private Row _memory;

    internal LaneScratch()
    {
    }

    /// <summary>How much is in use. Setting it to an earlier value frees what was taken since.</summary>
    public int Mark { get; set; }

    /// <summary>How many of the lanes in flight count for an objective's counters.</summary>
    internal int Candidates { get; set; }

    /// <summary>This thread's scratch space for update rules, emptied.</summary>
    public static LaneScratch ForRule()
    {
        var scratch = s_forRules ??= new();
        scratch.Reset();
        return scratch;
    }

    /// <summary>Takes zeroed room for <paramref name="count"/> vectors or numbers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<TVector> Take<TVector>(int count)
        where TVector : struct
    {
        int start = Mark;
        long bytes = (long)(uint)count * Unsafe.SizeOf<TVector>();
        long end = start + (((bytes + BlockBytes - 1) & -BlockBytes) / sizeof(double)); // Keeps later vectors aligned.
        if (end >= _memory.Length)
        {
            Reserve(end);
        }

        Mark = (int)end;
        var taken = MemoryMarshal.CreateSpan(ref Unsafe.As<double, TVector>(ref Unsafe.Add(ref _memory.Start, start)), count);
        taken.Clear();
        return taken;
    }

    /// <summary>Takes cleared room for values that are not numbers, such as the keys of a dictionary.</summary>
    public Span<T> TakeObjects<T>(int count)
    {
        if (_arraysTaken == _arrays.Count)
        {
            _arrays.Add(_arrays.Count < MostArrays
                ? null
                : throw new InsufficientMemoryException("The kernel needs too much scratch space."));
        }

        if (_arrays[_arraysTaken] is not T[] array || array.GetType() != typeof(T[]) || array.Length < count)
        {
            _arrays[_arraysTaken] = array = new T[count];
        }

        _arraysTaken++;
        Array.Clear(array);
        return array.AsSpan(0, count);
    }

    /// <summary>The sum of one vector in flight, without its spare lanes.</summary>
    [AlsoWide, MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long SumOfCandidates(Vector<long> amounts, int part) =>
        Vector.Sum(amounts & Lanes.Below(Candidates - (part * Vector<long>.Count)).As<double, long>());

    /// <summary>The same for a kernel's scalar form.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long SumOfCandidates(long amount, int part) => part < Candidates ? amount : 0;

    /// <summary>Frees everything.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Reset() => Mark = _arraysTaken = _objectCount = _rememberedCount = 0;

    /// <summary>Spans already taken keep the old memory alive, so growing copies nothing.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    internal void Reserve(long doubles)
    {
        if (doubles < _memory.Length)
        {
            return;
        }

        if (Mark > 0)
        {
            _outgrown.Add(_memory);
        }

        _memory = new Row(Doubled(doubles, Limit));
    }
}
