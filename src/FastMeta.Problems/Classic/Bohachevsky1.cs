using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>A bowl with a ripple along each axis.</summary>
[Objective]
internal readonly partial struct Bohachevsky1
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double a = x[0], b = x[1];
        return a * a + 2 * b * b - 0.3 * Math.Cos(3 * Math.PI * a) - 0.4 * Math.Cos(4 * Math.PI * b) + 0.7;
    }

    [Problem("classic/bohachevsky-1")]
    internal static Definition Define() => Fixed(new Bohachevsky1(), "Bohachevsky 1", Karaboga, -100, 100, minimum: 0, at: [0, 0]);
}
