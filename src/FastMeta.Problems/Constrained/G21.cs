using static FastMeta.Problems.Constrained.Cec2006;

namespace FastMeta.Problems.Constrained;

[Objective]
internal readonly partial struct G21
{
    public int Constraints => 6;

    public int Equalities => 5;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double x1 = x[0], x2 = x[1], x3 = x[2], x4 = x[3], x5 = x[4], x6 = x[5], x7 = x[6];
        g[0] = 35 * (KernelMath.Pow(x2, 0.6) + KernelMath.Pow(x3, 0.6)) - x1;
        g[1] = (x4 - 300) * (x3 - 25 * (x5 - x6));
        g[2] = (100 - x4) * (x2 + 25 * x7 - 155.365);
        g[3] = KernelMath.Log(900 - x4) - x5;
        g[4] = KernelMath.Log(x4 + 300) - x6;
        g[5] = KernelMath.Log(700 - 2 * x4) - x7;
        return x1;
    }

    [Problem("cec2006/g21")]
    internal static Definition Define() => Of(
        new G21(),
        "A small network of heat exchangers",
        bounds: [(0, 1e3), .. Same(2, 0, 40), (100, 300), (6.3, 6.7), (5.9, 6.4), (4.5, 6.25)],
        best: 193.72451007003497,
        at:
        [
            193.72451007003497, 5.569441315533684e-27, 17.31918872940849, 100.04789780138684, 6.684451853623779, 5.991684284442648,
            6.2145164888607045,
        ]);
}
