[Objective]
partial struct OwnException
{
    public double Evaluate(ReadOnlySpan<double> x) => x[0] < 2 ? x[0] : throw new ArithmeticException($"Too large: {x[0]}");
}

[Objective]
partial struct Guard
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        if (x[1] > 0) ArgumentOutOfRangeException.ThrowIfNegative(x[0]);
        return x[0];
    }
}

[Objective]
partial struct IndexOutOfRange()
{
    readonly double[] _table = [1, 2, 3];

    public double Evaluate(ReadOnlySpan<double> x) => x[1] > 0 ? _table[(int)x[0]] : 0;
}

[Objective]
partial struct UnusedLookUp()
{
    readonly double[] _table = [];

    public double Evaluate(ReadOnlySpan<double> x)
    {
        if (x[0] > 2) _ = _table[0];
        return 0;
    }
}

[Objective]
partial struct UnusedReference
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        Span<double> cells = stackalloc double[2];
        ref double unused = ref cells[(int)x[0]];
        return 0;
    }
}

[Objective]
partial struct InnerIndexOutOfRange
{
    public double Evaluate(ReadOnlySpan<double> x) => (new double[4, 2])[0, (int)Math.Abs(x[0])];
}

[Objective]
partial struct DivisionByZero
{
    public double Evaluate(ReadOnlySpan<double> x) => x[1] > 0 ? 7 / (int)x[0] : 0;
}

[Objective]
partial struct CheckedOverflow
{
    public double Evaluate(ReadOnlySpan<double> x) => x[1] > 0 ? checked((int)x[0] * 2_000_000_000) : 0;
}

[Objective]
partial struct CrossedClamp
{
    public double Evaluate(ReadOnlySpan<double> x) => x[2] > 0 ? Math.Clamp(0, x[0], x[1]) : 0;
}

[Objective]
partial struct NoArmMatches
{
    public double Evaluate(ReadOnlySpan<double> x) => x[0] switch { < 0 => 1, < 2 => 2 };
}

[Objective]
partial struct NeitherComparisonHolds
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        if (!(x[0] > 0 || x[1] > 0)) throw new ArgumentException();
        return x[2];
    }
}

[Objective]
partial struct UniformFaultThatFewReach()
{
    readonly Dictionary<string, double> _prices = [];

    public double Evaluate(ReadOnlySpan<double> x) => x[0] > 2 ? _prices["missing"] * x[1] : Math.Exp(_prices.Count) * x[1];
}
