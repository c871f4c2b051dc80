using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>A bowl with a product of ripples.</summary>
[Objective]
internal readonly partial struct Bohachevsky2
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double a = x[0], b = x[1];
        return a * a + 2 * b * b - 0.3 * Math.Cos(3 * Math.PI * a) * Math.Cos(4 * Math.PI * b) + 0.3;
    }

    [Problem("classic/bohachevsky-2")]
    internal static Definition Define() => Fixed(new Bohachevsky2(), "Bohachevsky 2", Karaboga, -100, 100, minimum: 0, at: [0, 0]);
}
