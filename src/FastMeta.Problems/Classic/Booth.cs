using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>The squared residuals of two linear equations.</summary>
[Objective]
internal readonly partial struct Booth
{
    public double Evaluate(ReadOnlySpan<double> x) => Square(x[0] + 2 * x[1] - 7) + Square(2 * x[0] + x[1] - 5);

    [Problem("classic/booth")]
    internal static Definition Define() => Fixed(new Booth(), "Booth", Karaboga, -10, 10, minimum: 0, at: [1, 3]);
}
