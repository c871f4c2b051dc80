using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>Has a near miss at each permutation of its minimizer.</summary>
[Objective]
internal readonly partial struct Perm
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double first = 0, second = 0, third = 0, fourth = 0;
        for (int i = 1; i <= 4; i++)
        {
            double ratio = x[i - 1] / i;
            first += (i + 0.5) * (ratio - 1);
            second += (Square(i) + 0.5) * (Square(ratio) - 1);
            third += (Cube(i) + 0.5) * (Cube(ratio) - 1);
            fourth += (Fourth(i) + 0.5) * (Fourth(ratio) - 1);
        }

        return Square(first) + Square(second) + Square(third) + Square(fourth);
    }

    [Problem("classic/perm")]
    internal static Definition Define() => Fixed(new Perm(), "Perm", Karaboga, -4, 4, minimum: 0, at: [1, 2, 3, 4]);
}
