using static FastMeta.Problems.Constrained.Cec2006;

namespace FastMeta.Problems.Constrained;

[Objective]
internal readonly partial struct G14
{
    private static readonly double[] C = [6.089, 17.164, 34.054, 5.914, 24.721, 14.986, 24.1, 10.708, 26.662, 22.179];

    public int Constraints => 3;

    public int Equalities => 3;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        g[0] = x[0] + 2 * x[1] + 2 * x[2] + x[5] + x[9] - 2;
        g[1] = x[3] + 2 * x[4] + x[5] + x[6] - 1;
        g[2] = x[2] + x[6] + x[7] + 2 * x[8] + x[9] - 1;
        double total = 0, energy = 0;
        foreach (double amount in x)
        {
            total += amount;
        }

        for (int i = 0; i < x.Length; i++)
        {
            energy += x[i] * (KernelMath.Log(x[i] / total) - C[i]);
        }

        return energy;
    }

    [Problem("cec2006/g14")]
    internal static Definition Define() => Of(
        new G14(),
        "A chemical equilibrium",
        bounds: [.. Same(10, 0, 10)],
        best: -47.764888459491466,
        at:
        [
            0.0406684113216282, 0.147721240492452, 0.783205732104114, 0.00141433931889084, 0.485293636780388, 0.000693183051556082,
            0.0274052040687766, 0.0179509660214818, 0.0373268186859717, 0.0968844604336845,
        ],
        note: "The value is not a number where any variable is 0.");
}
