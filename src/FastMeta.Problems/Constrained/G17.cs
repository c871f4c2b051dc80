using static FastMeta.Problems.Constrained.Cec2006;

namespace FastMeta.Problems.Constrained;

[Objective]
internal readonly partial struct G17
{
    private static readonly double Cosine = KernelMath.Cos(1.47588), Sine = KernelMath.Sin(1.47588);

    public int Constraints => 4;

    public int Equalities => 4;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double x1 = x[0], x2 = x[1], x3 = x[2], x4 = x[3], x5 = x[4], x6 = x[5];
        double a = 300 + Active(x3, x3 * x4, -x6), b = Active(x4, x3 * x4, x6);
        g[0] = a - x1;
        g[1] = b - x2;
        g[2] = Reactive(x4, x3 * x4, x6) - x5;
        g[3] = 200 + Reactive(x3, x3 * x4, -x6);
        double firstPrice = x1 < 300 ? 30 : 31;
        double secondPrice = x2 < 100 ? 28 : x2 < 200 ? 29 : 30;

        // The organisers' code prices a and b, where their report prices x1 and x2.
        return firstPrice * a + secondPrice * b;
    }

    [Problem("cec2006/g17")]
    internal static Definition Define() => Of(
        new G17(),
        "A power network with stepped prices",
        bounds: [(0, 400), (0, 1e3), .. Same(2, 340, 420), (-1e3, 1e3), (0, 0.5236)],
        best: 8853.539674806483,
        at: [201.78446721452366, 99.9999999999999, 383.07103485277327, 420, -10.907658451429265, 0.07314823120842871]);

    private static double Active(double own, double both, double angle) =>
        (0.90798 * own * own * Cosine - both * KernelMath.Cos(1.48477 + angle)) / 131.078;

    private static double Reactive(double own, double both, double angle) =>
        (0.90798 * own * own * Sine - both * KernelMath.Sin(1.48477 + angle)) / 131.078;
}
