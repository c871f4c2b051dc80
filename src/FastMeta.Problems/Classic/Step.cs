using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>A bowl of flat terraces.</summary>
[Objective]
internal readonly partial struct Step
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += Square(Math.Floor(x[i] + 0.5));
        }

        return sum;
    }

    [Problem("classic/step")]
    internal static Definition Define() => Scalable<Step>("Step", Yao, -100, 100);
}
