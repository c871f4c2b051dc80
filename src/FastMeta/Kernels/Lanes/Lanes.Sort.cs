using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FastMeta.Kernels;

// A sorting network makes the same comparisons whatever the data, so it sorts all lanes at once. Where NaN and the two
// zeros end up depends on the algorithm, so those are left to the library's own sort.
public static partial class Lanes
{
    /// <summary>Sorts each active lane of a buffer, or does nothing and returns false if one holds a NaN or -0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TrySort(Span<Vector<double>> buffer, Vector<double> mask)
    {
        Vector<double> unordered = default;
        foreach (var item in buffer)
        {
            unordered |= Vector.IsNaN(item) | (Vector.IsZero(item) & Vector.IsNegative(item));
        }

        if (Any(unordered & mask))
        {
            return false;
        }

        for (var pass = new MergePass(buffer.Length); pass.MoveNext();)
        {
            for (int i = pass.First; i < buffer.Length - pass.Distance; i = pass.After(i))
            {
                var (low, high) = (buffer[i], buffer[i + pass.Distance]);
                var swap = Vector.LessThan<double>(high, low) & mask;
                (buffer[i], buffer[i + pass.Distance]) = (Vector.ConditionalSelect(swap, high, low), Vector.ConditionalSelect(swap, low, high));
            }
        }

        return true;
    }

    /// <summary>Sorts each active lane of a buffer, or does nothing and returns false if one holds a NaN or -0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TrySort(Span<Vector512<double>> buffer, Vector512<double> mask)
    {
        Vector512<double> unordered = default;
        foreach (var item in buffer)
        {
            unordered |= Vector512.IsNaN(item) | (Vector512.IsZero(item) & Vector512.IsNegative(item));
        }

        if (Any(unordered & mask))
        {
            return false;
        }

        for (var pass = new MergePass(buffer.Length); pass.MoveNext();)
        {
            for (int i = pass.First; i < buffer.Length - pass.Distance; i = pass.After(i))
            {
                var (low, high) = (buffer[i], buffer[i + pass.Distance]);
                var swap = Vector512.LessThan<double>(high, low) & mask;
                (buffer[i], buffer[i + pass.Distance]) = (Vector512.ConditionalSelect(swap, high, low), Vector512.ConditionalSelect(swap, low, high));
            }
        }

        return true;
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
