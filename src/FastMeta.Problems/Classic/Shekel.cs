using static FastMeta.Problems.Classic.ClassicProblem;

namespace FastMeta.Problems.Classic;

/// <summary>Narrow wells of different depths.</summary>
[Objective]
internal readonly partial struct Shekel(int wells)
{
    private static readonly double[] Widths = [0.1, 0.2, 0.2, 0.4, 0.4, 0.6, 0.3, 0.7, 0.5, 0.5];

    private static readonly double[][] Centres =
    [
        [4, 4, 4, 4],
        [1, 1, 1, 1],
        [8, 8, 8, 8],
        [6, 6, 6, 6],
        [3, 7, 3, 7],
        [2, 9, 2, 9],
        [5, 5, 3, 3],
        [8, 1, 8, 1],
        [6, 2, 6, 2],
        [7, 3.6, 7, 3.6],
    ];

    public double Evaluate(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int i = 0; i < wells; i++)
        {
            sum -= 1 / (Widths[i] + SquaredDistance(x, Centres[i]));
        }

        return sum;
    }

    [Problem("classic/shekel-5")]
    internal static Definition Define5() =>
        Fixed(
            new Shekel(5),
            "Shekel 5",
            Yao,
            0,
            10,
            minimum: -10.1531996790582,
            at: [4.0000371528, 4.0001332766, 4.0000371528, 4.0001332766]);

    [Problem("classic/shekel-7")]
    internal static Definition Define7() =>
        Fixed(
            new Shekel(7),
            "Shekel 7",
            Yao,
            0,
            10,
            minimum: -10.4029405668187,
            at: [4.0005729162, 4.0006893662, 3.9994897089, 3.9996061589]);

    [Problem("classic/shekel-10")]
    internal static Definition Define10() =>
        Fixed(
            new Shekel(10),
            "Shekel 10",
            Yao,
            0,
            10,
            minimum: -10.536409816692,
            at: [4.0007465316, 4.0005929341, 3.999663398, 3.9995098006]);
}
