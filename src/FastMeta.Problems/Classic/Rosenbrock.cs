using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>A narrow, curved valley.</summary>
[Objective]
internal readonly partial struct Rosenbrock
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int i = 0; i < x.Length - 1; i++)
        {
            sum += 100 * Square(x[i + 1] - x[i] * x[i]) + Square(x[i] - 1);
        }

        return sum;
    }

    [Problem("classic/rosenbrock")]
    internal static Definition Define() => Scalable<Rosenbrock>("Rosenbrock", Yao, -30, 30, at: 1);
}
