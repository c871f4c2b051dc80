namespace FastMeta.Perf.Awkward;

// AVX2 has no conversion between double and long, no 64-bit product, and no integer division.
[Objective]
internal readonly partial struct IntCast
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        foreach (double v in x)
        {
            sum += (int)(v * 10);
        }

        return sum;
    }
}

[Objective]
internal readonly partial struct LookUp
{
    private static readonly double[] Table = [3, 1, 4, 1.5, 9, 2.6, 5, 3.5, 8, 9.7];

    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        foreach (double v in x)
        {
            sum += Table[(int)(v * 2) + 1] * v;
        }

        return sum;
    }
}

[Objective]
internal readonly partial struct Interpolation
{
    private static readonly double[] Table = [3, 1, 4, 1.5, 9, 2.6, 5, 3.5, 8, 9.7];

    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        foreach (double v in x)
        {
            int index = (int)(v * 2);
            sum += Table[index] + (Table[index + 1] - Table[index]) * (v * 2 - index);
        }

        return sum;
    }
}

[Objective]
internal readonly partial struct IntDivision
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        foreach (double v in x)
        {
            int n = (int)(v * 1000);
            sum += n / 7 + 5000 % (n + 1);
        }

        return sum;
    }
}

[Objective]
internal readonly partial struct LongDivision
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        foreach (double v in x)
        {
            long n = (long)(v * 1e12);
            sum += n / ((long)(v * 10) + 3) + n % 1000;
        }

        return sum;
    }
}

[Objective]
internal readonly partial struct UintArithmetic
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        foreach (double v in x)
        {
            uint hash = (uint)(v * 1e6) * 2654435761u;
            sum += (hash ^ (hash >> 15)) % 1000u;
        }

        return sum;
    }
}

[Objective]
internal readonly partial struct ShortCircuit
{
    public double Evaluate(ReadOnlySpan<double> x) => x[0] > 1 || x[1] > 1 ? x[2] * x[3] : x[2] + x[3];
}
