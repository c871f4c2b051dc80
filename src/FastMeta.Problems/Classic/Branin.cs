using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>A curved valley with three equal minima.</summary>
[Objective]
internal readonly partial struct Branin
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double a = x[0], b = x[1];
        return Square(b - 5.1 / (4 * Math.PI * Math.PI) * a * a + 5 / Math.PI * a - 6) + 10 * (1 - 1 / (8 * Math.PI)) * Math.Cos(a) + 10;
    }

    [Problem("classic/branin")]
    internal static Definition Define() =>
        new(
            "Branin",
            Yao,
            Dimensions.Exactly(2),
            _ => Landscape.Of(new Branin(), SearchSpace.Box([-5, 0], [10, 15]), 5 / (4 * Math.PI), [Math.PI, 2.275]));
}
