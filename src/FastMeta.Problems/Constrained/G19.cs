using static FastMeta.Problems.Constrained.Cec2006;

namespace FastMeta.Problems.Constrained;

[Objective]
internal readonly partial struct G19
{
    private static readonly double[,] A =
    {
        { -16, 2, 0, 1, 0 }, { 0, -2, 0, 0.4, 2 }, { -3.5, 0, 2, 0, 0 }, { 0, -2, 0, -4, -1 }, { 0, -9, -2, 1, -2.8 },
        { 2, 0, -4, 0, 0 }, { -1, -1, -1, -1, -1 }, { -1, -2, -3, -2, -1 }, { 1, 2, 3, 4, 5 }, { 1, 1, 1, 1, 1 },
    };

    private static readonly double[,] C =
    {
        { 30, -20, -10, 32, -10 }, { -20, 39, -6, -31, 32 }, { -10, -6, 10, -6, -10 }, { 32, -31, -6, 39, -20 }, { -10, 32, -10, -20, 30 },
    };

    private static readonly double[] B = [40, 2, 0.25, 4, 4, 1, 40, 60, -5, -1], D = [4, 8, 10, 6, 2], E = [15, 27, 36, 18, 12];

    public int Constraints => 5;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double cost = 0;
        for (int i = 0; i < 10; i++)
        {
            cost += B[i] * x[i];
        }

        for (int j = 0; j < 5; j++)
        {
            double own = x[10 + j], coupled = 0, linear = 0;
            for (int i = 0; i < 5; i++)
            {
                coupled += C[i, j] * x[10 + i];
            }

            for (int i = 0; i < 10; i++)
            {
                linear += A[i, j] * x[i];
            }

            cost += coupled * own + 2 * D[j] * Cube(own);
            g[j] = linear + E[j] - 2 * coupled - 3 * D[j] * own * own;
        }

        return cost;
    }

    [Problem("cec2006/g19")]
    internal static Definition Define() => Of(
        new G19(),
        "The dual of Colville's first problem",
        bounds: [.. Same(15, 0, 10)],
        best: 32.65559295024632,
        at:
        [
            1.6699134132629134e-17, 3.953782292824565e-16, 3.945990451432338, 1.0603659747972121e-16, 3.283177345845416,
            9.999999999999998, 1.1282941467160533e-17, 1.2026194599794709e-17, 2.507062760007697e-15, 2.2462412298797068e-15,
            0.370764847417014, 0.27845602494295557, 0.5238384876722412, 0.3886201525103228, 0.2981567649746786,
        ]);
}
