using static FastMeta.Problems.Constrained.Cec2006;

namespace FastMeta.Problems.Constrained;

[Objective]
internal readonly partial struct G22
{
    public int Constraints => 20;

    public int Equalities => 19;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double x1 = x[0], x2 = x[1], x3 = x[2], x4 = x[3], x5 = x[4], x6 = x[5], x7 = x[6];
        double x8 = x[7], x9 = x[8], x10 = x[9], x11 = x[10], x12 = x[11], x13 = x[12], x14 = x[13];
        double x15 = x[14], x16 = x[15], x17 = x[16], x18 = x[17], x19 = x[18], x20 = x[19], x21 = x[20];
        double x22 = x[21];
        g[0] = KernelMath.Pow(x2, 0.6) + KernelMath.Pow(x3, 0.6) + KernelMath.Pow(x4, 0.6) - x1;
        g[1] = x5 + 1e5 * (100 - x8);
        g[2] = x6 + 1e5 * (x8 - x9);
        g[3] = x7 + 1e5 * (x9 - 500);
        g[4] = x5 + 1e5 * (x10 - 330);
        g[5] = x6 + 1e5 * (x11 - 440);
        g[6] = x7 + 1e5 * (x12 - 660);
        g[7] = x5 - 120 * x2 * x13;
        g[8] = x6 - 80 * x3 * x14;
        g[9] = x7 - 40 * x4 * x15;
        g[10] = x8 - x11 + x16;
        g[11] = x9 - x12 + x17;
        g[12] = KernelMath.Log(x10 - 100) - x18;
        g[13] = KernelMath.Log(300 - x8) - x19;
        g[14] = KernelMath.Log(x16) - x20;
        g[15] = KernelMath.Log(400 - x9) - x21;
        g[16] = KernelMath.Log(x17) - x22;
        g[17] = x13 * (x18 - x19) - x8 - x10 + 400;
        g[18] = x14 * (x20 - x21) + x8 - x9 - x11 + 400;
        g[19] = x15 * (x22 - 4.60517) + x9 - x12 + 100;
        return x1;
    }

    [Problem("cec2006/g22")]
    internal static Definition Define() => Of(
        new G22(),
        "A larger network of heat exchangers",
        bounds:
        [
            (0, 2e4), .. Same(3, 0, 1e6), .. Same(3, 0, 4e7), (100, 299.99), (100, 399.99), (100.01, 300), (100, 400), (100, 600), .. Same(3, 0, 500),
            (0.01, 300), (0.01, 400), .. Same(5, -4.7, 6.25),
        ],
        best: 236.43097550400105,
        at:
        [
            236.43097550400105, 135.82847151732463, 204.81815254482458, 6446.546540594364, 3007540.839402156, 4074188.6577134193,
            32918270.50289529, 130.07540839431417, 170.81729497052862, 299.92459160547855, 399.2581134235952, 330.81729497114276,
            184.51831230897065, 248.64670239647424, 127.65854669454586, 269.1826275287467, 160.00001672409095, 5.297882881026806,
            5.135297359039457, 5.595315264440688, 5.434444793144535, 5.075174535358344,
        ],
        note: "The optimum is the report's. 236.370313 has been reported since, so a run may beat it.");
}
