using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>A staircase down to one corner.</summary>
[Objective]
internal readonly partial struct StepInt
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 25;
        for (int i = 0; i < x.Length; i++)
        {
            sum += Math.Floor(x[i]);
        }

        return sum;
    }

    [Problem("classic/stepint")]
    internal static Definition Define() => Scalable(
        "Stepint",
        Karaboga,
        n => Landscape.Of(new StepInt(), SearchSpace.Box(n, -5.12, 5.12), 25 - 6 * n, Filled(n, -5.06)) with { FallsOutside = true },
        Dimensions.Any(5));
}
