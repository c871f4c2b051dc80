using static FastMeta.Problems.Constrained.Cec2006;

namespace FastMeta.Problems.Constrained;

[Objective]
internal readonly partial struct G11
{
    public int Constraints => 1;

    public int Equalities => 1;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double x1 = x[0], x2 = x[1];
        g[0] = x2 - x1 * x1;
        return x1 * x1 + Square(x2 - 1);
    }

    [Problem("cec2006/g11")]
    internal static Definition Define() => Of(
        new G11(),
        "The nearest point of a parabola",
        bounds: [.. Same(2, -1, 1)],
        best: 0.7499,
        at: [-0.7070360700371706, 0.5000000043336068]);
}
