namespace FastMeta.Problems.Fronts;

/// <summary>Two objectives. The first variable chooses a place on the front, and the others the distance g from it.</summary>
internal static class Zdt
{
    public const string Source = "Zitzler, Deb and Thiele, Evolutionary Computation 8 (2000)";

    public static double Mean(ReadOnlySpan<double> x)
    {
        double sum = 0;
        foreach (double value in x)
        {
            sum += value;
        }

        return sum / x.Length;
    }

    [Suite]
    internal static Suite All() =>
        TradeOff.SuiteOf("zdt", "The ZDT problems with real variables, for two objectives", Source, 1, 2, 3, 4, 6);
}

/// <summary>A convex front.</summary>
[Objective]
internal readonly partial struct Zdt1
{
    public int Objectives => 2;

    public void Evaluate(ReadOnlySpan<double> x, Span<double> f)
    {
        double g = 1 + 9 * Zdt.Mean(x[1..]);
        f[0] = x[0];
        f[1] = g * (1 - Math.Sqrt(x[0] / g));
    }

    [Problem("zdt/zdt1")]
    internal static Definition Define() => new(
        "ZDT1", Zdt.Source, Dimensions.Any(30),
        TradeOff.InUnitBox(new Zdt1(), ideal: [0, 0], nadir: [1, 1]));
}

/// <summary>A concave front.</summary>
[Objective]
internal readonly partial struct Zdt2
{
    public int Objectives => 2;

    public void Evaluate(ReadOnlySpan<double> x, Span<double> f)
    {
        double g = 1 + 9 * Zdt.Mean(x[1..]), q = x[0] / g;
        f[0] = x[0];
        f[1] = g * (1 - q * q);
    }

    [Problem("zdt/zdt2")]
    internal static Definition Define() => new(
        "ZDT2", Zdt.Source, Dimensions.Any(30),
        TradeOff.InUnitBox(new Zdt2(), ideal: [0, 0], nadir: [1, 1]));
}

/// <summary>A front in five pieces.</summary>
[Objective]
internal readonly partial struct Zdt3
{
    public int Objectives => 2;

    public void Evaluate(ReadOnlySpan<double> x, Span<double> f)
    {
        double g = 1 + 9 * Zdt.Mean(x[1..]), q = x[0] / g;
        f[0] = x[0];
        f[1] = g * (1 - Math.Sqrt(q) - q * Math.Sin(10 * Math.PI * x[0]));
    }

    [Problem("zdt/zdt3")]
    internal static Definition Define() => new(
        "ZDT3", Zdt.Source, Dimensions.Any(30),
        TradeOff.InUnitBox(new Zdt3(), ideal: [0, -0.7734], nadir: [0.8518, 1]));
}

/// <summary>Many local fronts.</summary>
[Objective]
internal readonly partial struct Zdt4
{
    public int Objectives => 2;

    public void Evaluate(ReadOnlySpan<double> x, Span<double> f)
    {
        double g = 1;
        foreach (double value in x[1..])
        {
            g += 10 + value * value - 10 * Math.Cos(4 * Math.PI * value);
        }

        f[0] = x[0];
        f[1] = g * (1 - Math.Sqrt(x[0] / g));
    }

    [Problem("zdt/zdt4")]
    internal static Definition Define() => new(
        "ZDT4", Zdt.Source, Dimensions.Any(10),
        request => TradeOff.Of(new Zdt4(), Space(request.Dimension), ideal: [0, 0], nadir: [1, 1]));

    private static SearchSpace Space(int dimension) =>
        SearchSpace.Box([0, .. Enumerable.Repeat(-5.0, dimension - 1)], [1, .. Enumerable.Repeat(5.0, dimension - 1)]);
}

/// <summary>Points are sparse near the front, and uneven along it.</summary>
[Objective]
internal readonly partial struct Zdt6
{
    public int Objectives => 2;

    public void Evaluate(ReadOnlySpan<double> x, Span<double> f)
    {
        double sine = Math.Sin(6 * Math.PI * x[0]), cube = sine * sine * sine;
        double first = 1 - Math.Exp(-4 * x[0]) * cube * cube;
        double g = 1 + 9 * Math.Sqrt(Math.Sqrt(Zdt.Mean(x[1..]))), q = first / g;
        f[0] = first;
        f[1] = g * (1 - q * q);
    }

    [Problem("zdt/zdt6")]
    internal static Definition Define() => new(
        "ZDT6", Zdt.Source, Dimensions.Any(10),
        TradeOff.InUnitBox(new Zdt6(), ideal: [0.2808, 0], nadir: [1, 0.9212]));
}
