using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>The largest magnitude.</summary>
[Objective]
internal readonly partial struct Schwefel221
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double largest = 0;
        for (int i = 0; i < x.Length; i++)
        {
            largest = Math.Max(largest, Math.Abs(x[i]));
        }

        return largest;
    }

    [Problem("classic/schwefel-2-21")]
    internal static Definition Define() => Scalable<Schwefel221>("Schwefel 2.21", Yao, -100, 100);
}
