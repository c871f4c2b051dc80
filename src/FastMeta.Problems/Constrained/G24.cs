namespace FastMeta.Problems.Constrained;

[Objective]
internal readonly partial struct G24
{
    public int Constraints => 2;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double x1 = x[0], x2 = x[1];
        g[0] = x2 - 2 - 2 * Square(x1 * (x1 - 2));
        g[1] = x2 - 4 * Square((x1 - 1) * (x1 - 3));
        return -x1 - x2;
    }

    [Problem("cec2006/g24")]
    internal static Definition Define() => Cec2006.Of(
        new G24(),
        "A plane under two quartics",
        bounds: [(0, 3), (0, 4)],
        best: -5.50801327159536,
        at: [2.32952019747762, 3.17849307411774]);
}
