using static FastMeta.Problems.Constrained.Cec2006;

namespace FastMeta.Problems.Constrained;

[Objective]
internal readonly partial struct G01
{
    public int Constraints => 9;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        g[0] = 2 * x[0] + 2 * x[1] + x[9] + x[10] - 10;
        g[1] = 2 * x[0] + 2 * x[2] + x[9] + x[11] - 10;
        g[2] = 2 * x[1] + 2 * x[2] + x[10] + x[11] - 10;
        for (int i = 0; i < 3; i++)
        {
            g[3 + i] = x[9 + i] - 8 * x[i];
            g[6 + i] = x[9 + i] - 2 * x[2 * i + 3] - x[2 * i + 4];
        }

        double sum = 0;
        for (int i = 0; i < 13; i++)
        {
            sum += i < 4 ? 5 * (x[i] - Square(x[i])) : -x[i];
        }

        return sum;
    }

    [Problem("cec2006/g01")]
    internal static Definition Define() => Of(
        new G01(),
        "A concave quadratic in a polytope",
        bounds: [.. Same(9, 0, 1), .. Same(3, 0, 100), (0, 1)],
        best: -15,
        at: [1, 1, 1, 1, 1, 1, 1, 1, 1, 3, 3, 3, 1]);
}
