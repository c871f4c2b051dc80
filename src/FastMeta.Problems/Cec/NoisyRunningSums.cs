namespace FastMeta.Problems.Cec;

/// <summary>CEC2005 f4: Schwefel's 1.2, shifted, with noise in proportion to its value.</summary>
[Objective]
internal readonly partial struct NoisyRunningSums(double[] origin, double bias)
{
    public double Evaluate(ReadOnlySpan<double> x, [Draw(Distribution.Normal)] double noise)
    {
        Span<double> offset = stackalloc double[x.Length];
        Subtract(x, origin, offset);
        return BaseFunctions.RunningSums(offset) * (1 + 0.4 * Math.Abs(noise)) + bias;
    }
}
