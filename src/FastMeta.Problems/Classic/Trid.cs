using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>A quadratic that couples neighbours, in a box that grows with the dimension.</summary>
[Objective]
internal readonly partial struct Trid
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = Square(x[0] - 1);
        for (int i = 1; i < x.Length; i++)
        {
            sum += Square(x[i] - 1) - x[i] * x[i - 1];
        }

        return sum;
    }

    [Problem("classic/trid")]
    internal static Definition Define() => Scalable(
        "Trid",
        Karaboga,
        n => Landscape.Of(
            new Trid(), SearchSpace.Box(n, -Square(n), Square(n)), -n * (n + 4.0) * (n - 1) / 6, Table(n, i => (i + 1.0) * (n - i))),
        Dimensions.Any(6));
}
