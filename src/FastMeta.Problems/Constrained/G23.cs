using static FastMeta.Problems.Constrained.Cec2006;

namespace FastMeta.Problems.Constrained;

[Objective]
internal readonly partial struct G23
{
    public int Constraints => 6;

    public int Equalities => 4;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double x1 = x[0], x2 = x[1], x3 = x[2], x4 = x[3], x5 = x[4], x6 = x[5], x7 = x[6];
        double x8 = x[7], x9 = x[8];
        g[0] = x9 * x3 + 0.02 * x6 - 0.025 * x5;
        g[1] = x9 * x4 + 0.02 * x7 - 0.015 * x8;
        g[2] = x1 + x2 - x3 - x4;
        g[3] = 0.03 * x1 + 0.01 * x2 - x9 * (x3 + x4);
        g[4] = x3 + x6 - x5;
        g[5] = x4 + x7 - x8;
        return 6 * x1 + 16 * x2 + 10 * (x6 + x7) - 9 * x5 - 15 * x8;
    }

    [Problem("cec2006/g23")]
    internal static Definition Define() => Of(
        new G23(),
        "Haverly's pooling problem",
        bounds: [.. Same(2, 0, 300), (0, 100), (0, 200), (0, 100), (0, 300), (0, 100), (0, 200), (0.01, 0.03)],
        best: -400.0550999999997,
        at:
        [
            0.005100000000002595, 99.99470000000005, 9.019201629960459e-18, 99.99990000000005, 0.00010000000002708609,
            2.7570068338958454e-14, 99.99999999999996, 200, 0.01000001000001,
        ]);
}
