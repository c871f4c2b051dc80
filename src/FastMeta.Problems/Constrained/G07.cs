using static FastMeta.Problems.Constrained.Cec2006;

namespace FastMeta.Problems.Constrained;

[Objective]
internal readonly partial struct G07
{
    public int Constraints => 8;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double x1 = x[0], x2 = x[1], x3 = x[2], x4 = x[3], x5 = x[4], x6 = x[5], x7 = x[6];
        double x8 = x[7], x9 = x[8], x10 = x[9];
        g[0] = 4 * x1 + 5 * x2 - 3 * x7 + 9 * x8 - 105;
        g[1] = 10 * x1 - 8 * x2 - 17 * x7 + 2 * x8;
        g[2] = 2 * x2 - 8 * x1 + 5 * x9 - 2 * x10 - 12;
        g[3] = 3 * Square(x1 - 2) + 4 * Square(x2 - 3) + 2 * x3 * x3 - 7 * x4 - 120;
        g[4] = 5 * x1 * x1 + 8 * x2 + Square(x3 - 6) - 2 * x4 - 40;
        g[5] = x1 * x1 + 2 * Square(x2 - 2) - 2 * x1 * x2 + 14 * x5 - 6 * x6;
        g[6] = Square(x1 - 8) / 2 + 2 * Square(x2 - 4) + 3 * x5 * x5 - x6 - 30;
        g[7] = 6 * x2 - 3 * x1 + 12 * Square(x9 - 8) - 7 * x10;
        return x1 * x1 + x2 * x2 + x1 * x2 - 14 * x1 - 16 * x2 + Square(x3 - 10) + 4 * Square(x4 - 5) + Square(x5 - 3)
            + 2 * Square(x6 - 1) + 5 * x7 * x7 + 7 * Square(x8 - 11) + 2 * Square(x9 - 10) + Square(x10 - 7) + 45;
    }

    [Problem("cec2006/g07")]
    internal static Definition Define() => Of(
        new G07(),
        "A convex quadratic",
        bounds: [.. Same(10, -10, 10)],
        best: 24.30620906817991,
        at:
        [
            2.17199634142692, 2.3636830416034, 8.77392573913157, 5.09598443745173, 0.990654756560493, 1.43057392853463,
            1.32164415364306, 9.82872576524495, 8.2800915887356, 8.3759266477347,
        ]);
}
