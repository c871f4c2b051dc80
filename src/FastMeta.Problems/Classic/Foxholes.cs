using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>A plain with a grid of 25 holes of different depths.</summary>
[Objective]
internal readonly partial struct Foxholes
{
    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int row = 0; row < 5; row++)
        {
            double across = Cube(Square(x[1] - 16 * (row - 2)));
            for (int column = 0; column < 5; column++)
            {
                sum += 1 / (5 * row + column + 1 + Cube(Square(x[0] - 16 * (column - 2))) + across);
            }
        }

        return 1 / (1.0 / 500 + sum);
    }

    [Problem("classic/foxholes")]
    internal static Definition Define() =>
        Fixed(new Foxholes(), "Shekel's foxholes", Yao, -65.536, 65.536, minimum: 0.99800383779445, at: [-31.9783348357, -31.9783348373]);
}
