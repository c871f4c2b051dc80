using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>A product of waves, with 18 equal minima in the box.</summary>
[Objective]
internal readonly partial struct Shubert
{
    public double Evaluate(ReadOnlySpan<double> x) => Waves(x[0]) * Waves(x[1]);

    [Problem("classic/shubert")]
    internal static Definition Define() =>
        Fixed(new Shubert(), "Shubert", Karaboga, -10, 10, minimum: -186.730908831024, at: [-1.4251284283, -0.8003211005]);

    private static double Waves(double t)
    {
        double sum = 0;
        for (int k = 1; k <= 5; k++)
        {
            sum += k * Math.Cos((k + 1) * t + k);
        }

        return sum;
    }
}
