// Cases that the generator treats specially, and what random programs once got wrong.

[Objective]
partial struct MemberWithOurName
{
    private const double Lanes = 2;

    public double Evaluate(ReadOnlySpan<double> x) => Math.Sqrt(Lanes * Math.Abs(x[0]));
}

[Objective]
partial struct MeanOfNegativeZeros
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double[] zeros = [-0.0 * Math.Abs(x[0]), -0.0];
        return Math.CopySign(1, zeros.Average());
    }
}

[Objective]
partial struct PowersOfTwoAndTenNear
{
    public double Evaluate(ReadOnlySpan<double> x) => Math.Pow(10, 100 * x[0]) + Math.Pow(2, x[1]) + Math.Pow(10, x.Length);
}

[Objective]
partial struct ComparisonsThatProveConstant
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double level = 0;
        int count = 0;
        double sum = (x[0] > 0 && level > 1 ? 1 : 0) + (x[1] > 0 & count > 0 ? 2 : 0) + (x[2] > 0 && x[3] < double.NaN ? 4 : 0);
        (level, count) = (x[4], (int)x[5]);
        return sum + level + count;
    }
}

[Objective]
partial struct FlippedByADoubleNegation
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        bool flag = true;
        return (flag ^= !(!(x[1] <= 0))) ? x[0] : x[2];
    }
}

// The JIT gets some extremes wrong beside a constant zero. This hides the zero from it in the source, but not from the generator.
static class Unseen
{
    [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
    public static T Value<T>(T value) => value;
}

[Objective]
partial struct ExtremesBesideAZero
{
    public double Evaluate(ReadOnlySpan<double> x) =>
        double.MinNumber(x[0], Unseen.Value(-0.0)) + double.MaxNumber(Unseen.Value(-0.0), x[1])
        + float.MaxNumber((float)x[2], Unseen.Value(-0f)) + double.MaxNumber(x[3], Math.Sqrt(x[4]));
}

[Objective]
partial struct SignsOfZerosInExtremes
{
    public double Evaluate(ReadOnlySpan<double> x) =>
        Math.CopySign(1, Math.Min(x[0] * 0, Unseen.Value(-0.0))) + Math.CopySign(2, double.MinNumber(x[1] * 0, Unseen.Value(0.0)))
        + Math.CopySign(4, MathF.Min(Unseen.Value(-0f), (float)x[2] * 0)) + Math.CopySign(8, double.MinNumber(double.NaN, x[3] * 0));
}

[Objective]
partial struct AllBitsXorANegation
{
    public double Evaluate(ReadOnlySpan<double> x) => (true ^ !(x[0] > 1 | x[1] < 0) ? x[2] : x[3]) + (-1L ^ ~(long)x[4]) + (-1 ^ ~(int)x[5]);
}

[Objective]
partial struct ValuesThatAreNotConstants
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double huge;
        int most, zero;
        double sum = (int)(huge = 1e300) + (double)((most = int.MaxValue) * 7) + (int)Math.Pow(1e6, 2);
        return x[0] > 1e9 ? 1 / (zero = 0) : sum + x[0];
    }
}

[Objective]
partial struct OneVariablePassedTwice
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double level = 1;
        Reset(out level, ref level);
        return level + x[0];
    }

    private static void Reset(out double first, ref double second)
    {
        first = 2;
        second *= 3;
    }
}

[Objective]
partial struct ArraysOfOtherThings
{
    record Item(double Weight);

    public double Evaluate(ReadOnlySpan<double> x)
    {
        double[][] rows = { new[] { 1.0, 2 } };
        string[] words = { "one", "three" };
        DateTime[] days = { new(2020, 1, 2) };
        Item[] items = { new(0.5), new(4) };
        return rows[0][1] * x[0] + words[x[1] > 0 ? 1 : 0].Length + days[0].Day + items[1].Weight;
    }
}

[Objective]
partial struct SearchedTables()
{
    readonly double[] _knots = [-3, -1, 0, 0.5, 2, 3];
    readonly float[,] _grid = { { 1, 2, 3 }, { 4, 5, 6 } };

    public double Evaluate(ReadOnlySpan<double> x)
    {
        int i = 0;
        while (i < _knots.Length - 2 && x[0] > _knots[i + 1]) i++;
        return _knots[i + 1] - _knots[i] + _grid[i & 1, i % 3] + Math.IEEERemainder(Math.Round(x[1] * 2), 2) + Convert.ToInt32(x[2] * 1e8);
    }
}

[Objective]
partial struct TwoLongArraysHandedOn
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double[] first = new double[50 * x.Length], second = x.ToArray();
        for (int step = 0; step < 60; step++)
        {
            var next = new double[first.Length];
            for (int i = 0; i < next.Length; i++) next[i] = first[^(i + 1)] / 2 + second[i % 6] + i;
            second = step % 3 == 0 ? first : second;
            first = next;
        }

        return first[7] + second[5];
    }
}

[Objective]
partial struct OneMaskTestedTwice()
{
    readonly double[] _data = [1, 2];

    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        bool isRare = x[0] > 2.5;
        if (isRare) sum += _data[0];
        for (int i = 0; i < x.Length; i++) sum = (sum + x[i]) / (2 + sum * sum);
        if (isRare) sum += _data[1];
        return sum;
    }
}
