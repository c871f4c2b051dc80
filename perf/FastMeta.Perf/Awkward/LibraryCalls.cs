namespace FastMeta.Perf.Awkward;

// Calls into the base library, which a kernel may have to make once for each lane.
[Objective]
internal readonly partial struct ConvertToInt32
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        foreach (double v in x)
        {
            sum += Convert.ToInt32(v * 10);
        }

        return sum;
    }
}

[Objective]
internal readonly partial struct ScaleB
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        foreach (double v in x)
        {
            sum += Math.ScaleB(v, 3);
        }

        return sum;
    }
}

[Objective]
internal readonly partial struct RootN
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        foreach (double v in x)
        {
            sum += double.RootN(v, 5);
        }

        return sum;
    }
}

[Objective]
internal readonly partial struct FromHours
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        foreach (double v in x)
        {
            sum += TimeSpan.FromHours(v).TotalMinutes;
        }

        return sum;
    }
}

[Objective]
internal readonly partial struct CheckedCast
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        foreach (double v in x)
        {
            sum += checked((int)(v * 10));
        }

        return sum;
    }
}
