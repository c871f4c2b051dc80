namespace FastMeta.Problems.Constrained;

[Objective]
internal readonly partial struct G16
{
    private static readonly double[] Least =
    [
        213.1, 17.505, 11.275, 214.228, 7.458, 0.961, 1.612, 0.146, 107.99,
        922.693, 926.832, 18.766, 1072.163, 8961.448, 0.063, 71084.33, 2802713,
    ];

    private static readonly double[] Most =
    [
        405.23, 1053.6667, 35.03, 665.585, 584.463, 265.916, 7.046, 0.222, 273.366,
        1286.105, 1444.046, 537.141, 3247.039, 26844.086, 0.386, 140000, 12146108,
    ];

    public int Constraints => 38;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double x1 = x[0], x2 = x[1], x3 = x[2], x4 = x[3], x5 = x[4];
        double y1 = x2 + x3 + 41.6;
        double y2 = 12.5 / (0.024 * x4 - 4.62) + 12;
        double y3 = x1 * (0.0003535 * x1 + 0.5311 + 0.08705 * y2) / (0.052 * x1 + 78 + 0.002377 * y2 * x1);
        double y4 = 19 * y3;
        double a = x1 - y3;
        double y5 = (a - y4) * (0.95 - (0.04782 * a + 0.1956 * a * a / x2 + 0.6376 * y4 + 1.594 * y3) / (100 * x2));
        double y6 = a - y4 - y5;
        double b = 0.995 * (y4 + y5);
        double y7 = b / y1;
        double y8 = b / 3798;
        double y9 = 96.82 / (y7 - 0.0663 * y7 / y8 - 0.3153) + 0.321 * y1;
        double y10 = 1.29 * y5 + 1.258 * y4 + 2.29 * y3 + 1.71 * y6;
        double y11 = 1.71 * x1 - 0.452 * y4 + 0.58 * y3;
        double c = 0.995 * y10 + 1998;
        double y12 = x1 * (12.3 / 752.3 + 1.74125 * y2 / c);
        double y13 = c - 1.75 * y2;
        double y14 = 3623 + 64.4 * x2 + 58.4 * x3 + 146312 / (y9 + x5);
        double y15 = y13 / (0.995 * y10 + 60.8 * x2 + 48 * x4 - 0.1121 * y14 - 5095);
        double y16 = 148000 - 331000 * y15 + 40 * y13 - 61 * y15 * y13;
        double y17 = 14130000 - 1328 * y10 - 531 * y11 + (2324 * y10 - 28740000 * y2) / c;

        g[0] = 7 * y5 / 18 - y4;
        g[1] = x3 - 1.5 * x2;
        g[2] = 3496 * y2 / c - 21;
        g[3] = 110.6 + y1 - 62212 / (y9 + x5);
        ReadOnlySpan<double> y = [y1, y2, y3, y4, y5, y6, y7, y8, y9, y10, y11, y12, y13, y14, y15, y16, y17];
        for (int i = 0; i < y.Length; i++)
        {
            g[4 + 2 * i] = Least[i] - y[i];
            g[5 + 2 * i] = y[i] - Most[i];
        }

        return 1.17e-4 * y14 + 0.1365 + 2.358e-5 * y13 + 1.502e-6 * y16 + 0.0321 * y12 + 0.004324 * y5
            + 1e-4 * (y13 / y15 - y13 / 0.52) / (1.104 - 0.72 * y15) + 37.48 * y2 / c - 5.843e-7 * y17;
    }

    [Problem("cec2006/g16")]
    internal static Definition Define() => Cec2006.Of(
        new G16(),
        "A wood-pulp plant",
        bounds: [(704.4148, 906.3855), (68.6, 288.88), (0, 134.75), (193, 287.0966), (25, 84.1988)],
        best: -1.9051552585347862,
        at: [705.1745370700905, 68.6, 102.89999999999999, 282.3249315936603, 37.58411642580548]);
}
