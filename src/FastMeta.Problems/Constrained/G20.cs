using static FastMeta.Problems.Constrained.Cec2006;

namespace FastMeta.Problems.Constrained;

[Objective]
internal readonly partial struct G20
{
    private static readonly double[] A = [0.0693, 0.0577, 0.05, 0.2, 0.26, 0.55, 0.06, 0.1, 0.12, 0.18, 0.1, 0.09];
    private static readonly double[] B = [44.094, 58.12, 58.12, 137.4, 120.9, 170.9, 62.501, 84.94, 133.425, 82.507, 46.07, 60.097];
    private static readonly double[] C = [123.7, 31.7, 45.7, 14.7, 84.7, 27.7, 49.7, 7.1, 2.1, 17.7, 0.85, 0.64];
    private static readonly double[] D = [31.244, 36.12, 34.784, 92.7, 82.7, 91.6, 56.708, 82.7, 80.8, 64.517, 49.4, 49.1];
    private static readonly double[] E = [0.1, 0.3, 0.4, 0.3, 0.6, 0.3];

    public int Constraints => 20;

    public int Equalities => 14;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double cost = 0, total = 0, first = 0, second = 0, volume = 0;
        for (int i = 0; i < 12; i++)
        {
            cost += A[i] * (x[i] + x[i + 12]);
            total += x[i] + x[i + 12];
            first += x[i] / B[i];
            second += x[i + 12] / B[i];
            volume += x[i] / D[i];
        }

        for (int k = 0; k < 6; k++)
        {
            int i = k < 3 ? k : k + 3;
            g[k] = (x[i] + x[i + 12]) / (total + E[k]);
        }

        for (int i = 0; i < 12; i++)
        {
            g[6 + i] = (x[i + 12] / second - C[i] * x[i] / (40 * first)) / B[i];
        }

        g[18] = total - 1;
        g[19] = volume + 142.224705 * second - 1.671;
        return cost;
    }

    [Problem("cec2006/g20")]
    internal static Definition Define() => Of(
        new G20(),
        "A blend of two phases",
        bounds: [.. Same(24, 0, 10)],
        best: null,
        at: null,
        note: "No feasible point is known.");
}
