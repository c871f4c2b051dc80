using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>Waves that deepen outward, with the best one near a corner.</summary>
[Objective]
internal readonly partial struct Schwefel226
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int i = 0; i < x.Length; i++)
        {
            sum -= x[i] * Math.Sin(Math.Sqrt(Math.Abs(x[i])));
        }

        return sum;
    }

    [Problem("classic/schwefel-2-26")]
    internal static Definition Define() => Scalable(
        "Schwefel 2.26",
        Yao,
        n => Landscape.Of(new Schwefel226(), SearchSpace.Box(n, -500, 500), -418.9828872724337 * n, Filled(n, 420.968746359982)) with { FallsOutside = true });
}
