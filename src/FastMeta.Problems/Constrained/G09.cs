using static FastMeta.Problems.Constrained.Cec2006;

namespace FastMeta.Problems.Constrained;

[Objective]
internal readonly partial struct G09
{
    public int Constraints => 4;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double x1 = x[0], x2 = x[1], x3 = x[2], x4 = x[3], x5 = x[4], x6 = x[5], x7 = x[6];
        g[0] = 2 * x1 * x1 + 3 * Fourth(x2) + x3 + 4 * x4 * x4 + 5 * x5 - 127;
        g[1] = 7 * x1 + 3 * x2 + 10 * x3 * x3 + x4 - x5 - 282;
        g[2] = 23 * x1 + x2 * x2 + 6 * x6 * x6 - 8 * x7 - 196;
        g[3] = 4 * x1 * x1 + x2 * x2 - 3 * x1 * x2 + 2 * x3 * x3 + 5 * x6 - 11 * x7;
        return Square(x1 - 10) + 5 * Square(x2 - 12) + Fourth(x3) + 3 * Square(x4 - 11) + 10 * Square(Cube(x5))
            + 7 * x6 * x6 + Fourth(x7) - 4 * x6 * x7 - 10 * x6 - 8 * x7;
    }

    [Problem("cec2006/g09")]
    internal static Definition Define() => Of(
        new G09(),
        "A polynomial of degree six",
        bounds: [.. Same(7, -10, 10)],
        best: 680.630057374402,
        at:
        [
            2.3304993514740517, 1.951372368471146, -0.4775413995106158, 4.365726249236259, -0.624486959100389, 1.0381309941096217,
            1.594226678067152,
        ]);
}
