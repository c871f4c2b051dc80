using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>Two coupled Rosenbrock valleys.</summary>
[Objective]
internal readonly partial struct Colville
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double a = x[0], b = x[1], c = x[2], d = x[3];
        return 100 * Square(a * a - b) + Square(a - 1) + Square(c - 1) + 90 * Square(c * c - d)
            + 10.1 * (Square(b - 1) + Square(d - 1)) + 19.8 * (b - 1) * (d - 1);
    }

    [Problem("classic/colville")]
    internal static Definition Define() => Fixed(new Colville(), "Colville", Karaboga, -10, 10, minimum: 0, at: [1, 1, 1, 1]);
}
