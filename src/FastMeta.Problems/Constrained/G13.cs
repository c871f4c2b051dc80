using static FastMeta.Problems.Constrained.Cec2006;

namespace FastMeta.Problems.Constrained;

[Objective]
internal readonly partial struct G13
{
    public int Constraints => 3;

    public int Equalities => 3;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double x1 = x[0], x2 = x[1], x3 = x[2], x4 = x[3], x5 = x[4];
        g[0] = x1 * x1 + x2 * x2 + x3 * x3 + x4 * x4 + x5 * x5 - 10;
        g[1] = x2 * x3 - 5 * x4 * x5;
        g[2] = Cube(x1) + Cube(x2) + 1;
        return KernelMath.Exp(x1 * x2 * x3 * x4 * x5);
    }

    [Problem("cec2006/g13")]
    internal static Definition Define() => Of(
        new G13(),
        "Powell's exponential",
        bounds: [.. Same(2, -2.3, 2.3), .. Same(3, -3.2, 3.2)],
        best: 0.05394151404189802,
        at: [-1.71714224003, 1.59572124049468, 1.8272502406271, -0.763659881912867, -0.76365986736498]);
}
