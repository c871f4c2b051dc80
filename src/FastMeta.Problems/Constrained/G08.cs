using static FastMeta.Problems.Constrained.Cec2006;

namespace FastMeta.Problems.Constrained;

[Objective]
internal readonly partial struct G08
{
    public int Constraints => 2;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double x1 = x[0], x2 = x[1];
        g[0] = x1 * x1 - x2 + 1;
        g[1] = 1 - x1 + Square(x2 - 4);
        return -Cube(KernelMath.Sin(Math.Tau * x1)) * KernelMath.Sin(Math.Tau * x2) / (Cube(x1) * (x1 + x2));
    }

    [Problem("cec2006/g08")]
    internal static Definition Define() => Of(
        new G08(),
        "Ripples between two parabolas",
        bounds: [.. Same(2, 0, 10)],
        best: -0.09582504141803586,
        at: [1.227971352607526, 4.245373366122749],
        note: "The value is not a number where x1 is 0.");
}
