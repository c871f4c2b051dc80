using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>Ripples, and a steep wall beyond ±5.</summary>
[Objective]
internal readonly partial struct Penalized2
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = Square(Math.Sin(3 * Math.PI * x[0])), walls = Penalized1.Wall(x[0], 5);
        for (int i = 1; i < x.Length; i++)
        {
            sum += Square(x[i - 1] - 1) * (1 + Square(Math.Sin(3 * Math.PI * x[i])));
            walls += Penalized1.Wall(x[i], 5);
        }

        double last = x[x.Length - 1];
        return 0.1 * (sum + Square(last - 1) * (1 + Square(Math.Sin(Math.Tau * last)))) + walls;
    }

    [Problem("classic/penalized-2")]
    internal static Definition Define() => Scalable<Penalized2>("Penalized 2", Yao, -50, 50, at: 1);
}
