using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FastMeta.Kernels;

// A sorting network makes the same comparisons whatever the data, so it sorts all lanes at once. Where NaN and the two
// zeros end up depends on the algorithm, so those are left to the library's own sort.
public static partial class Lanes
{
    /// <summary>Sorts every lane of a memory, for all the vectors in flight at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sort<TElement>(Span<TElement> memory, LaneScratch scratch)
    {
        int parts = Unsafe.SizeOf<TElement>() / Unsafe.SizeOf<Vector<double>>();
        var vectors = MemoryMarshal.CreateSpan(
            ref Unsafe.As<TElement, Vector<double>>(ref MemoryMarshal.GetReference(memory)), memory.Length * parts);
        Vector<double> unordered = default;
        foreach (var item in vectors)
        {
            unordered |= ~Vector.Equals<double>(item, item) | Vector.Equals(item.As<double, long>(), Vector.Create(long.MinValue))
                .As<long, double>();
        }

        if (Any(unordered))
        {
            SortEach(Column(memory, 0, 1), new ActiveLanes(uint.MaxValue >> (32 - (parts * Vector<double>.Count))), scratch);
            return;
        }

        for (var pass = new MergePass(memory.Length); pass.MoveNext();)
        {
            nint distance = pass.Distance * parts;
            for (int i = pass.First; i < memory.Length - pass.Distance; i = pass.After(i))
            {
                ref var first = ref Unsafe.Add(ref MemoryMarshal.GetReference(vectors), (uint)(i * parts));
                ref var second = ref Unsafe.Add(ref first, distance);
                for (int part = 0; part < Unsafe.SizeOf<TElement>() / Unsafe.SizeOf<Vector<double>>(); part++)
                {
                    var (low, high) = (Unsafe.Add(ref first, part), Unsafe.Add(ref second, part));
                    Unsafe.Add(ref first, part) = Vector.MinNative(low, high);
                    Unsafe.Add(ref second, part) = Vector.MaxNative(low, high);
                }
            }
        }
    }

    /// <summary>Sorts each active lane of a column.</summary>
    [AlsoWide]
    public static void Sort(LaneColumn column, Vector<double> mask, LaneScratch scratch)
    {
        if (!TrySort(column, mask))
        {
            SortEach(column, Active(mask), scratch);
        }
    }

    /// <summary>It does nothing and returns false if an active lane holds a NaN or -0.</summary>
    [AlsoWide, MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TrySort(LaneColumn column, Vector<double> mask)
    {
        Vector<double> unordered = default;
        for (int i = 0; i < column.Length; i++)
        {
            var item = Vector.LoadUnsafe(ref column.At(i));
            unordered |= Vector.IsNaN(item) | (Vector.IsZero(item) & Vector.IsNegative(item));
        }

        if (Any(unordered & mask))
        {
            return false;
        }

        for (var pass = new MergePass(column.Length); pass.MoveNext();)
        {
            for (int i = pass.First; i < column.Length - pass.Distance; i = pass.After(i))
            {
                ref double first = ref column.At(i), second = ref column.At(i + pass.Distance);
                var (low, high) = (Vector.LoadUnsafe(ref first), Vector.LoadUnsafe(ref second));
                Select(mask, Vector.MinNative(low, high), low).StoreUnsafe(ref first);
                Select(mask, Vector.MaxNative(low, high), high).StoreUnsafe(ref second);
            }
        }

        return true;
    }

    private static void SortEach(LaneColumn column, ActiveLanes lanes, LaneScratch scratch)
    {
        int mark = scratch.Mark;
        Span<double> numbers = scratch.Take<double>(column.Length);
        foreach (int lane in lanes)
        {
            ReadLane(column, lane, numbers);
            numbers.Sort();
            WriteLane(numbers, lane, column);
        }

        scratch.Mark = mark;
    }

    /// <summary>The passes of Batcher's merge exchange, with the letters of Knuth's Algorithm 5.2.2M.</summary>
    [method: MethodImpl(Inline)]
    private struct MergePass(int length)
    {
        private readonly int _top = length < 2 ? 0 : 1 << int.Log2(length - 1);
        private int _p, _q;

        /// <summary>The first element that is compared with a later one: r.</summary>
        public int First { get; private set; }

        /// <summary>How far apart the elements of a pair are: d.</summary>
        public int Distance { get; private set; }

        /// <summary>The next index whose bit p is the same.</summary>
        [MethodImpl(Inline)]
        public readonly int After(int i) => (((i | _p) + 1) & ~_p) | First;

        [MethodImpl(Inline)]
        public bool MoveNext()
        {
            if (_q == _p)
            {
                _p = _p == 0 ? _top : _p / 2;
                (_q, First, Distance) = (_top, 0, _p);
            }
            else
            {
                (_q, First, Distance) = (_q / 2, _p, _q - _p);
            }

            return _p > 0;
        }
    }
}
