using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>The sum plus the product of the magnitudes.</summary>
[Objective]
internal readonly partial struct Schwefel222
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0, product = 1;
        for (int i = 0; i < x.Length; i++)
        {
            sum += Math.Abs(x[i]);
            product *= Math.Abs(x[i]);
        }

        return sum + product;
    }

    [Problem("classic/schwefel-2-22")]
    internal static Definition Define() => Scalable<Schwefel222>("Schwefel 2.22", Yao, -10, 10);
}
