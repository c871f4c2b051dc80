using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>A flat-bottomed bowl, with one uniform draw added to each evaluation.</summary>
[Objective]
internal readonly partial struct Quartic
{
    public double Evaluate(ReadOnlySpan<double> x, [Draw] double noise)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += (i + 1) * Fourth(x[i]);
        }

        return sum + noise;
    }

    [Problem("classic/quartic")]
    internal static Definition Define() => Scalable<Quartic>("Quartic with noise", Yao, -1.28, 1.28);
}
