using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>One generation's successful trials, for means of their parameters that are weighted by what each gained.</summary>
[AlgorithmState]
internal partial struct Successes(Workspace workspace, int capacity)
{
    // A gain in violation is stored negated, since each kind is scaled by its own largest value (COLSHADE, 2020).
    private readonly double[] _gains = workspace.Array<double>(capacity);
    private double _largestInValue;
    private double _largestInViolation;

    public int Count { readonly get; private set; }

    public void Clear() => (Count, _largestInValue, _largestInViolation) = (0, 0, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(SearchContext search, Score parent, Score trial)
    {
        double before = search.Violation(parent), after = search.Violation(trial);
        if (after < before)
        {
            _gains[Count++] = after - before;
            _largestInViolation = Larger(_largestInViolation, before - after);
        }
        else
        {
            // Two infinite values tie, and must not be subtracted.
            double gain = trial.Value < parent.Value ? parent.Value - trial.Value : 0;
            _gains[Count++] = gain;
            _largestInValue = Larger(_largestInValue, gain);
        }
    }

    /// <summary>Turns the gains into weights of at most 1. An infinite gain weighs as much as the largest finite one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Weigh()
    {
        foreach (ref double gain in _gains.AsSpan(0, Count))
        {
            double largest = gain > 0 ? _largestInValue : _largestInViolation;
            gain = gain == 0 ? 0 : NativeMath.Min(1, Math.Abs(gain) / largest);
        }
    }

    /// <summary>The weighted Lehmer mean of one value for each success, or <paramref name="otherwise"/> if it has no weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly double LehmerMean(ReadOnlySpan<double> values, double otherwise)
    {
        double sum = 0, sumOfSquares = 0;
        for (int k = 0; k < Count; k++)
        {
            double term = _gains[k] * values[k];
            sum += term;
            sumOfSquares += term * values[k];
        }

        return sum > 0 ? sumOfSquares / sum : otherwise;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Larger(double largest, double gain) => gain < double.PositiveInfinity ? NativeMath.Max(largest, gain) : largest;
}
