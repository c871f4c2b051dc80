using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>A polynomial whose values span six decades.</summary>
[Objective]
internal readonly partial struct GoldsteinPrice
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double a = x[0], b = x[1];
        return (1 + Square(a + b + 1) * (19 - 14 * a + 3 * a * a - 14 * b + 6 * a * b + 3 * b * b))
            * (30 + Square(2 * a - 3 * b) * (18 - 32 * a + 12 * a * a + 48 * b - 36 * a * b + 27 * b * b));
    }

    [Problem("classic/goldstein-price")]
    internal static Definition Define() => Fixed(new GoldsteinPrice(), "Goldstein-Price", Yao, -2, 2, minimum: 3, at: [0, -1]);
}
