using static FastMeta.Problems.Constrained.Cec2006;

namespace FastMeta.Problems.Constrained;

[Objective]
internal readonly partial struct G15
{
    public int Constraints => 2;

    public int Equalities => 2;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double x1 = x[0], x2 = x[1], x3 = x[2];
        g[0] = x1 * x1 + x2 * x2 + x3 * x3 - 25;
        g[1] = 8 * x1 + 14 * x2 + 7 * x3 - 56;
        return 1000 - x1 * x1 - 2 * x2 * x2 - x3 * x3 - x1 * x2 - x1 * x3;
    }

    [Problem("cec2006/g15")]
    internal static Definition Define() => Of(
        new G15(),
        "A quadratic on a circle",
        bounds: [.. Same(3, 0, 10)],
        best: 961.7150222899609,
        at: [3.5121281261179513, 0.21698751042955614, 3.552178549291799]);
}
