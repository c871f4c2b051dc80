namespace FastMeta.Problems.Fronts;

/// <summary>Three objectives. The first two variables choose a place on the front, and the others the distance g from it.</summary>
internal static class Dtlz
{
    public const string Source = "Deb, Thiele, Laumanns and Zitzler, Scalable test problems for evolutionary multiobjective optimization (2005)";

    public static double Bowl(ReadOnlySpan<double> x)
    {
        double sum = 0;
        foreach (double value in x)
        {
            sum += (value - 0.5) * (value - 0.5);
        }

        return sum;
    }

    public static double Ripples(ReadOnlySpan<double> x)
    {
        double sum = 0;
        foreach (double value in x)
        {
            sum += 1 + (value - 0.5) * (value - 0.5) - Math.Cos(20 * Math.PI * (value - 0.5));
        }

        return 100 * sum;
    }

    /// <summary>A point at the radius 1 + g, with its two angles as shares of a right angle.</summary>
    public static void OnSphere(double up, double around, double g, Span<double> f)
    {
        double a = Math.PI / 2 * up, b = Math.PI / 2 * around, flat = (1 + g) * Math.Cos(a);
        f[0] = flat * Math.Cos(b);
        f[1] = flat * Math.Sin(b);
        f[2] = (1 + g) * Math.Sin(a);
    }

    /// <summary>The second angle closes in on 45 degrees as g falls.</summary>
    public static void OnCurve(double up, double around, double g, Span<double> f) =>
        OnSphere(up, (1 + 2 * g * around) / (2 * (1 + g)), g, f);

    [Suite]
    internal static Suite All() => TradeOff.SuiteOf("dtlz", "The DTLZ problems, for three objectives", Source, 1, 2, 3, 4, 5, 6, 7);
}

/// <summary>A flat front behind many local ones.</summary>
[Objective]
internal readonly partial struct Dtlz1
{
    public int Objectives => 3;

    public void Evaluate(ReadOnlySpan<double> x, Span<double> f)
    {
        double half = 0.5 * (1 + Dtlz.Ripples(x[2..]));
        f[0] = half * x[0] * x[1];
        f[1] = half * x[0] * (1 - x[1]);
        f[2] = half * (1 - x[0]);
    }

    [Problem("dtlz/dtlz1")]
    internal static Definition Define() => new(
        "DTLZ1", Dtlz.Source, Dimensions.AtLeast(3, standard: 7),
        TradeOff.InUnitBox(new Dtlz1(), ideal: [0, 0, 0], nadir: [0.5, 0.5, 0.5]));
}

/// <summary>An eighth of a sphere.</summary>
[Objective]
internal readonly partial struct Dtlz2
{
    public int Objectives => 3;

    public void Evaluate(ReadOnlySpan<double> x, Span<double> f)
    {
        Dtlz.OnSphere(x[0], x[1], Dtlz.Bowl(x[2..]), f);
    }

    [Problem("dtlz/dtlz2")]
    internal static Definition Define() => new(
        "DTLZ2", Dtlz.Source, Dimensions.AtLeast(3, standard: 12),
        TradeOff.InUnitBox(new Dtlz2(), ideal: [0, 0, 0], nadir: [1, 1, 1]));
}

/// <summary>The sphere behind many local fronts.</summary>
[Objective]
internal readonly partial struct Dtlz3
{
    public int Objectives => 3;

    public void Evaluate(ReadOnlySpan<double> x, Span<double> f)
    {
        Dtlz.OnSphere(x[0], x[1], Dtlz.Ripples(x[2..]), f);
    }

    [Problem("dtlz/dtlz3")]
    internal static Definition Define() => new(
        "DTLZ3", Dtlz.Source, Dimensions.AtLeast(3, standard: 12),
        TradeOff.InUnitBox(new Dtlz3(), ideal: [0, 0, 0], nadir: [1, 1, 1]));
}

/// <summary>The sphere, with most points near one corner.</summary>
[Objective]
internal readonly partial struct Dtlz4
{
    public int Objectives => 3;

    public void Evaluate(ReadOnlySpan<double> x, Span<double> f)
    {
        Dtlz.OnSphere(Math.Pow(x[0], 100), Math.Pow(x[1], 100), Dtlz.Bowl(x[2..]), f);
    }

    [Problem("dtlz/dtlz4")]
    internal static Definition Define() => new(
        "DTLZ4", Dtlz.Source, Dimensions.AtLeast(3, standard: 12),
        TradeOff.InUnitBox(new Dtlz4(), ideal: [0, 0, 0], nadir: [1, 1, 1]));
}

/// <summary>A front that is only a curve.</summary>
[Objective]
internal readonly partial struct Dtlz5
{
    public int Objectives => 3;

    public void Evaluate(ReadOnlySpan<double> x, Span<double> f)
    {
        Dtlz.OnCurve(x[0], x[1], Dtlz.Bowl(x[2..]), f);
    }

    [Problem("dtlz/dtlz5")]
    internal static Definition Define() => new(
        "DTLZ5", Dtlz.Source, Dimensions.AtLeast(3, standard: 12),
        TradeOff.InUnitBox(new Dtlz5(), ideal: [0, 0, 0], nadir: [0.7071, 0.7071, 1]));
}

/// <summary>The curve, with few points near it.</summary>
[Objective]
internal readonly partial struct Dtlz6
{
    public int Objectives => 3;

    public void Evaluate(ReadOnlySpan<double> x, Span<double> f)
    {
        double g = 0;
        foreach (double value in x[2..])
        {
            g += Math.Pow(value, 0.1);
        }

        Dtlz.OnCurve(x[0], x[1], g, f);
    }

    [Problem("dtlz/dtlz6")]
    internal static Definition Define() => new(
        "DTLZ6", Dtlz.Source, Dimensions.AtLeast(3, standard: 12),
        TradeOff.InUnitBox(new Dtlz6(), ideal: [0, 0, 0], nadir: [0.7071, 0.7071, 1]));
}

/// <summary>A front in four pieces.</summary>
[Objective]
internal readonly partial struct Dtlz7
{
    public int Objectives => 3;

    public void Evaluate(ReadOnlySpan<double> x, Span<double> f)
    {
        double g = 1 + 9 * Zdt.Mean(x[2..]);
        f[0] = x[0];
        f[1] = x[1];
        f[2] = 3 * (1 + g) - x[0] * (1 + Math.Sin(3 * Math.PI * x[0])) - x[1] * (1 + Math.Sin(3 * Math.PI * x[1]));
    }

    [Problem("dtlz/dtlz7")]
    internal static Definition Define() => new(
        "DTLZ7", Dtlz.Source, Dimensions.AtLeast(3, standard: 22),
        TradeOff.InUnitBox(new Dtlz7(), ideal: [0, 0, 2.614], nadir: [0.8594, 0.8594, 6]));
}
