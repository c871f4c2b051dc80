using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>The squares of the running sums.</summary>
[Objective]
internal readonly partial struct Schwefel12
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0, prefix = 0;
        for (int i = 0; i < x.Length; i++)
        {
            prefix += x[i];
            sum += prefix * prefix;
        }

        return sum;
    }

    [Problem("classic/schwefel-1-2")]
    internal static Definition Define() => Scalable<Schwefel12>("Schwefel 1.2", Yao, -100, 100);
}
