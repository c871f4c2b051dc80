using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>A bowl that steepens with each variable.</summary>
[Objective]
internal readonly partial struct SumSquares
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += (i + 1) * x[i] * x[i];
        }

        return sum;
    }

    [Problem("classic/sum-squares")]
    internal static Definition Define() => Scalable<SumSquares>("Sum of squares", Karaboga, -10, 10);
}
