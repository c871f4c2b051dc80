using System.Runtime.CompilerServices;

namespace FastMeta;

/// <summary>The range of each objective over some points, and the map that takes it to 0 to 1. It frees a search from the objectives' units.</summary>
internal sealed class Extent(int objectives)
{
    // The reciprocal of a smaller range would overflow.
    private const double LeastRange = 1e-300;

    private readonly Scale[] _scales = new Scale[objectives];

    public Scale this[int objective] => _scales[objective];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Measure(Rows values, ReadOnlySpan<int> points)
    {
        for (int m = 0; m < _scales.Length; m++)
        {
            _scales[m] = Scale.Over(values[m].Span, points);
        }
    }

    /// <summary>It works in halves, so that no difference overflows. A constant objective goes to 0.</summary>
    internal readonly record struct Scale(double HalfLow, double Factor)
    {
        public bool IsConstant => Factor == 0;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Scale Over(ReadOnlySpan<double> values, ReadOnlySpan<int> points)
        {
            double low = double.MaxValue, high = double.MinValue;
            foreach (int point in points)
            {
                low = NativeMath.Min(low, values[point]);
                high = NativeMath.Max(high, values[point]);
            }

            double halfRange = (0.5 * high) - (0.5 * low);
            return new Scale(0.5 * low, halfRange > LeastRange ? 1 / halfRange : 0);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Of(double value) => ((0.5 * value) - HalfLow) * Factor;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public double Between(double a, double b) => ((0.5 * a) - (0.5 * b)) * Factor;
    }
}
