namespace FastMeta.Problems.Constrained;

[Objective]
internal readonly partial struct G06
{
    public int Constraints => 2;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double x1 = x[0], x2 = x[1];
        g[0] = 100 - Square(x1 - 5) - Square(x2 - 5);
        g[1] = Square(x1 - 6) + Square(x2 - 5) - 82.81;
        return Cube(x1 - 10) + Cube(x2 - 20);
    }

    [Problem("cec2006/g06")]
    internal static Definition Define() => Cec2006.Of(
        new G06(),
        "A cubic in a thin crescent",
        bounds: [(13, 100), (0, 100)],
        best: -6961.813875580138,
        at: [14.095, 0.8429607892154796]);
}
