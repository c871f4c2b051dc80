using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>Flat valleys between steep corners.</summary>
[Objective]
internal readonly partial struct Beale
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double a = x[0], b = x[1];
        return Square(1.5 - a + a * b) + Square(2.25 - a + a * b * b) + Square(2.625 - a + a * Cube(b));
    }

    [Problem("classic/beale")]
    internal static Definition Define() => Fixed(new Beale(), "Beale", Karaboga, -4.5, 4.5, minimum: 0, at: [3, 0.5]);
}
