using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>A shallow trough along the diagonal.</summary>
[Objective]
internal readonly partial struct Matyas
{
    public double Evaluate(ReadOnlySpan<double> x) => 0.26 * (x[0] * x[0] + x[1] * x[1]) - 0.48 * x[0] * x[1];

    [Problem("classic/matyas")]
    internal static Definition Define() => Fixed(new Matyas(), "Matyas", Karaboga, -10, 10, minimum: 0, at: [0, 0]);
}
