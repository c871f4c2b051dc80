using static FastMeta.Problems.Constrained.Cec2006;

namespace FastMeta.Problems.Constrained;

[Objective]
internal readonly partial struct G04
{
    public int Constraints => 6;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double x1 = x[0], x2 = x[1], x3 = x[2], x4 = x[3], x5 = x[4];
        double u = 85.334407 + 0.0056858 * x2 * x5 + 0.0006262 * x1 * x4 - 0.0022053 * x3 * x5;
        double v = 80.51249 + 0.0071317 * x2 * x5 + 0.0029955 * x1 * x2 + 0.0021813 * x3 * x3;
        double w = 9.300961 + 0.0047026 * x3 * x5 + 0.0012547 * x1 * x3 + 0.0019085 * x3 * x4;
        g[0] = u - 92;
        g[1] = -u;
        g[2] = v - 110;
        g[3] = 90 - v;
        g[4] = w - 25;
        g[5] = 20 - w;
        return 5.3578547 * x3 * x3 + 0.8356891 * x1 * x5 + 37.293239 * x1 - 40792.141;
    }

    [Problem("cec2006/g04")]
    internal static Definition Define() => Of(
        new G04(),
        "Himmelblau's nonlinear problem",
        bounds: [(78, 102), (33, 45), .. Same(3, 27, 45)],
        best: -30665.538671783317,
        at: [78, 33, 29.9952560256816, 45, 36.77581290578821]);
}
