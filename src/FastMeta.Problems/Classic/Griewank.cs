using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>A wide bowl with a product of ripples.</summary>
[Objective]
internal readonly partial struct Griewank(double[] frequencies)
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0, product = 1;
        for (int i = 0; i < x.Length; i++)
        {
            sum += x[i] * x[i];
            product *= Math.Cos(x[i] * frequencies[i]);
        }

        return sum / 4000 - product + 1;
    }

    [Problem("classic/griewank")]
    internal static Definition Define() => Scalable(
        "Griewank",
        Yao,
        n => Landscape.Of(new Griewank(Table(n, i => 1 / Math.Sqrt(i + 1))), SearchSpace.Box(n, -600, 600), 0, Filled(n, 0)));
}
