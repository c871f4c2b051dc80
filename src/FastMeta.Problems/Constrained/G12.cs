using static FastMeta.Problems.Constrained.Cec2006;

namespace FastMeta.Problems.Constrained;

[Objective]
internal readonly partial struct G12
{
    public int Constraints => 1;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double fromMiddle = 0, fromNearestBall = 0;
        foreach (double v in x)
        {
            fromMiddle += Square(v - 5);
            fromNearestBall += Square(v - Math.Min(9, Math.Max(1, Math.Round(v))));
        }

        g[0] = fromNearestBall - 0.0625;
        return fromMiddle / 100 - 1;
    }

    [Problem("cec2006/g12")]
    internal static Definition Define() => Of(
        new G12(),
        "A bowl over 729 separate balls",
        bounds: [.. Same(3, 0, 10)],
        best: -1,
        at: [5, 5, 5]);
}
