using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>
/// The rows that hold a <see cref="QuadraticProgram"/> back, with the Cholesky factor of their products. Adding or dropping
/// a row updates the factor, so neither costs more than a solve.
/// </summary>
[AlgorithmState]
internal partial struct ActiveSet
{
    // The lower triangle, one row after another, each as long as the capacity.
    private readonly double[] _factor;
    private readonly double[] _inversePivots;
    private readonly Entry[] _entries;

    public ActiveSet(Workspace workspace, int capacity)
    {
        _factor = workspace.Array<double>((long)capacity * capacity);
        _inversePivots = workspace.Array<double>(capacity);
        _entries = workspace.Array<Entry>(capacity);
    }

    public int Count { readonly get; private set; }

    public readonly int Capacity => _entries.Length;

    public readonly Span<Entry> Entries => _entries.AsSpan(0, Count);

    /// <summary>Where to write the next row's products with the active ones, before <see cref="Add"/>.</summary>
    public readonly Span<double> NextProducts => _factor.AsSpan(Count * Capacity, Count);

    public void Clear() => Count = 0;

    /// <summary>Adds a row of length 1. The softness joins the diagonal, which makes dependent rows harmless.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Entry entry, double softness)
    {
        Span<double> row = NextProducts;
        Forward(row);
        double pivot = 1;
        foreach (double part in row)
        {
            pivot -= part * part;
        }

        _inversePivots[Count] = 1 / Math.Sqrt(Math.Max(pivot, 0) + softness);
        _entries[Count++] = entry;
    }

    /// <summary>Removes a row, and rotates its column of the factor into the rows after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Drop(int place)
    {
        Span<double> factor = _factor;
        int stride = Capacity;
        for (int k = place + 1; k < Count; k++)
        {
            double pivot = 1 / _inversePivots[k], extra = factor[(k * stride) + place];
            double inverse = 1 / Math.Sqrt((pivot * pivot) + (extra * extra));
            double cosine = pivot * inverse, sine = extra * inverse;
            for (int row = (k + 1) * stride; row < Count * stride; row += stride)
            {
                double own = factor[row + k], other = factor[row + place];
                factor[row + k] = (cosine * own) + (sine * other);
                factor[row + place] = (cosine * other) - (sine * own);
            }

            Span<double> from = factor.Slice(k * stride, k), to = factor.Slice((k - 1) * stride, k);
            from[..place].CopyTo(to);
            from[(place + 1)..].CopyTo(to[place..]);
            _inversePivots[k - 1] = inverse;
            _entries[k - 1] = _entries[k];
        }

        Count--;
    }

    /// <summary>Replaces the right-hand side of the active rows' equations with their solution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Solve(Span<double> values)
    {
        Forward(values);
        for (int i = values.Length - 1; i >= 0; i--)
        {
            double solved = values[i] *= _inversePivots[i];
            ReadOnlySpan<double> row = _factor.AsSpan(i * Capacity, i);
            Span<double> earlier = values[..row.Length];
            for (int k = 0; k < row.Length; k++)
            {
                earlier[k] -= solved * row[k];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void Forward(Span<double> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            double rest = values[i];
            ReadOnlySpan<double> row = _factor.AsSpan(i * Capacity, i), earlier = values[..row.Length];
            for (int k = 0; k < row.Length; k++)
            {
                rest -= row[k] * earlier[k];
            }

            values[i] = rest * _inversePivots[i];
        }
    }

    /// <summary>One active row.</summary>
    public struct Entry
    {
        /// <summary>Its number in the program.</summary>
        public int Row;

        /// <summary>What gives the row length 1; negative where the lower limit is the active one.</summary>
        public double Scale;

        /// <summary>The active limit, scaled.</summary>
        public double Limit;

        /// <summary>By how much the step that heeds no row would pass that limit.</summary>
        public double FreeExcess;

        public double Multiplier;
    }
}
