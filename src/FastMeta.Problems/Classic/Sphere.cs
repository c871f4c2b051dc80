using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>A round bowl.</summary>
[Objective]
internal readonly partial struct Sphere
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum += x[i] * x[i];
        }

        return sum;
    }

    [Problem("classic/sphere")]
    internal static Definition Define() => Scalable<Sphere>("Sphere", Yao, -100, 100);
}
