using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>Asks for four numbers with given sums of powers.</summary>
[Objective]
internal readonly partial struct PowerSum
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double a = x[0], b = x[1], c = x[2], d = x[3];
        return Square(a + b + c + d - 8)
            + Square(Square(a) + Square(b) + Square(c) + Square(d) - 18)
            + Square(Cube(a) + Cube(b) + Cube(c) + Cube(d) - 44)
            + Square(Fourth(a) + Fourth(b) + Fourth(c) + Fourth(d) - 114);
    }

    [Problem("classic/power-sum")]
    internal static Definition Define() => Fixed(new PowerSum(), "Power sum", Karaboga, 0, 4, minimum: 0, at: [1, 2, 2, 3]);
}
