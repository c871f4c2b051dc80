using static FastMeta.Problems.Constrained.Cec2006;

namespace FastMeta.Problems.Constrained;

[Objective]
internal readonly partial struct G03
{
    public int Constraints => 1;

    public int Equalities => 1;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double product = 1, squares = 0;
        foreach (double v in x)
        {
            product *= v;
            squares += v * v;
        }

        g[0] = squares - 1;
        return -1e5 * product;
    }

    [Problem("cec2006/g03")]
    internal static Definition Define() => Of(
        new G03(),
        "A product on a sphere",
        bounds: [.. Same(10, 0, 1)],
        best: -1.0005001000100013,
        at:
        [
            0.3162435764728307, 0.31624357741433834, 0.3162435780123459, 0.3162435756640179, 0.31624357820552607,
            0.3162435773885507, 0.3162435754729495, 0.31624357716488394, 0.3162435781559203, 0.3162435761473749,
        ]);
}
