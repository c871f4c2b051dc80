using static FastMeta.Problems.Constrained.Cec2006;

namespace FastMeta.Problems.Constrained;

[Objective]
internal readonly partial struct G18
{
    public int Constraints => 13;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double x1 = x[0], x2 = x[1], x3 = x[2], x4 = x[3], x5 = x[4], x6 = x[5], x7 = x[6];
        double x8 = x[7], x9 = x[8];
        g[0] = Outside(x3, x4);
        g[1] = Outside(x9, 0);
        g[2] = Outside(x5, x6);
        g[3] = Outside(x1, x2 - x9);
        g[4] = Outside(x1 - x5, x2 - x6);
        g[5] = Outside(x1 - x7, x2 - x8);
        g[6] = Outside(x3 - x5, x4 - x6);
        g[7] = Outside(x3 - x7, x4 - x8);
        g[8] = Outside(x7, x8 - x9);
        g[9] = x2 * x3 - x1 * x4;
        g[10] = -x3 * x9;
        g[11] = x5 * x9;
        g[12] = x6 * x7 - x5 * x8;
        return (x2 * x3 - x1 * x4 - x3 * x9 + x5 * x9 - x5 * x8 + x6 * x7) / 2;
    }

    [Problem("cec2006/g18")]
    internal static Definition Define() => Of(
        new G18(),
        "The largest hexagon of unit diameter",
        bounds: [.. Same(8, -10, 10), (0, 20)],
        best: -0.8660254037844387,
        at:
        [
            -0.6577761924279432, -0.15341877348243854, 0.32341387167524094, -0.9462576116513044, -0.6577761943767989,
            -0.7532134346326914, 0.32341387412357697, -0.34646294796233174, 0.5997946628521754,
        ]);

    private static double Outside(double a, double b) => a * a + b * b - 1;
}
