using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>Ripples, and a steep wall beyond ±10.</summary>
[Objective]
internal readonly partial struct Penalized1
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 10 * Square(Math.Sin(Math.PI * Y(x[0]))), walls = Wall(x[0], 10);
        for (int i = 1; i < x.Length; i++)
        {
            sum += Square(Y(x[i - 1]) - 1) * (1 + 10 * Square(Math.Sin(Math.PI * Y(x[i]))));
            walls += Wall(x[i], 10);
        }

        return Math.PI / x.Length * (sum + Square(Y(x[x.Length - 1]) - 1)) + walls;
    }

    [Problem("classic/penalized-1")]
    internal static Definition Define() => Scalable<Penalized1>("Penalized 1", Yao, -50, 50, at: -1);

    /// <summary>The source's u(x, a, 100, 4).</summary>
    internal static double Wall(double x, double a) => 100 * Fourth(Math.Max(Math.Abs(x) - a, 0));

    private static double Y(double x) => 1 + 0.25 * (x + 1);
}
