using static FastMeta.Problems.Constrained.Cec2006;

namespace FastMeta.Problems.Constrained;

[Objective]
internal readonly partial struct G05
{
    public int Constraints => 5;

    public int Equalities => 3;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double x1 = x[0], x2 = x[1], x3 = x[2], x4 = x[3];
        g[0] = x3 - x4 - 0.55;
        g[1] = x4 - x3 - 0.55;
        g[2] = Flow(-x3) + Flow(-x4) + 894.8 - x1;
        g[3] = Flow(x3) + Flow(x3 - x4) + 894.8 - x2;
        g[4] = Flow(x4) + Flow(x4 - x3) + 1294.8;
        return 3 * x1 + 1e-6 * Cube(x1) + 2 * x2 + 2e-6 / 3 * Cube(x2);
    }

    [Problem("cec2006/g05")]
    internal static Definition Define() => Of(
        new G05(),
        "A cubic cost with three flow equations",
        bounds: [.. Same(2, 0, 1200), .. Same(2, -0.55, 0.55)],
        best: 5126.4967140071,
        at: [679.9451482970287, 1026.066976000047, 0.11887636909441043, -0.39623348521517826]);

    private static double Flow(double angle) => 1000 * KernelMath.Sin(angle - 0.25);
}
