using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>Rings of local minima around the origin.</summary>
[Objective]
internal readonly partial struct Schaffer
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double s = x[0] * x[0] + x[1] * x[1];
        return 0.5 + (Square(Math.Sin(Math.Sqrt(s))) - 0.5) / Square(1 + 0.001 * s);
    }

    [Problem("classic/schaffer")]
    internal static Definition Define() => Fixed(new Schaffer(), "Schaffer", Karaboga, -100, 100, minimum: 0, at: [0, 0]);
}
