using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>A valley with a trap at the value 2/3.</summary>
[Objective]
internal readonly partial struct DixonPrice
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = Square(x[0] - 1);
        for (int i = 1; i < x.Length; i++)
        {
            sum += (i + 1) * Square(2 * x[i] * x[i] - x[i - 1]);
        }

        return sum;
    }

    [Problem("classic/dixon-price")]
    internal static Definition Define() => Scalable(
        "Dixon-Price",
        Karaboga,
        n => Landscape.Of(new DixonPrice(), SearchSpace.Box(n, -10, 10), 0, Table(n, i => KernelMath.Exp2(Math.ScaleB(1, -i) - 1))));
}
