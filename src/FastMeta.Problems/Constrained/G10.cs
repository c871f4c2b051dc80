using static FastMeta.Problems.Constrained.Cec2006;

namespace FastMeta.Problems.Constrained;

[Objective]
internal readonly partial struct G10
{
    public int Constraints => 6;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double x1 = x[0], x2 = x[1], x3 = x[2], x4 = x[3], x5 = x[4], x6 = x[5], x7 = x[6];
        double x8 = x[7];
        g[0] = (x4 + x6) / 400 - 1;
        g[1] = (x5 + x7 - x4) / 400 - 1;
        g[2] = (x8 - x5) / 100 - 1;
        g[3] = x1 * (100 - x6) + 833.33252 * x4 - 83333.333;
        g[4] = x2 * (x4 - x7) + 1250 * (x5 - x4);
        g[5] = x3 * (x5 - x8) - 2500 * x5 + 1.25e6;
        return x1 + x2 + x3;
    }

    [Problem("cec2006/g10")]
    internal static Definition Define() => Of(
        new G10(),
        "Three heat exchangers",
        bounds: [(100, 1e4), .. Same(2, 1e3, 1e4), .. Same(5, 10, 1e3)],
        best: 7049.248020528668,
        at:
        [
            579.3066850179796, 1359.970678079356, 5109.970657431333, 182.01769963061534, 295.6011737027468, 217.98230036938463,
            286.4165259278685, 395.60117370274673,
        ]);
}
