using static FastMeta.Problems.Cec.Basis;
using static FastMeta.Problems.Cec.Recipe;

namespace FastMeta.Problems.Cec;

/// <summary>The CEC2017 functions, as the organisers' code computes and numbers them.</summary>
internal static class Cec2017
{
    private const int Withdrawn = 2;

    private static readonly Competition Competition = new(
        2017,
        "Awad, Ali, Suganthan, Liang and Qu (2016), the CEC 2017 competition",
        "https://github.com/P-N-Suganthan/CEC2017-BoundContrained",
        "CEC17_fast_pow-C++.zip");

    [Problem("cec2017/f", count: 30)]
    internal static Definition Define(int number)
    {
        int[] dimensions = number switch
        {
            <= 10 or (>= 23 and <= 28) => [2, 10, 20, 30, 50, 100],
            >= 20 and <= 22 => [10, 20, 30, 50, 100],
            _ => [10, 30, 50, 100],
        };
        return Function(number).Define(Competition, number, Dimensions.OneOf(dimensions, 10), bias: 100 * number);
    }

    [Suite]
    internal static Suite All() =>
        Suite.Numbered(
            "cec2017",
            "The 29 functions of CEC2017, without the withdrawn f2",
            Competition.Source,
            Enumerable.Range(1, 30).Where(number => number != Withdrawn));

    private static Recipe Function(int number) => number switch
    {
        1 => Cigar,
        2 => SumOfPowers,
        3 => Zakharov,
        4 => Rosenbrock,
        5 or 8 => Rastrigin, // The code's rounding in f8 has no effect.
        6 => Unrotated(Schaffer7),
        7 => Lunacek,
        9 => Levy,
        10 => Schwefel,
        11 => Mix((Zakharov, 2), (Rosenbrock, 4), (Rastrigin, 4)),
        12 => Mix((Elliptic, 3), (Schwefel, 3), (Cigar, 4)),
        13 => Mix((Cigar, 3), (Rosenbrock, 3), (Lunacek, 4)),
        14 => Mix((Elliptic, 2), (Ackley, 2), (Schaffer7, 2), (Rastrigin, 4)),
        15 => Mix((Cigar, 2), (HgBat, 2), (Rastrigin, 3), (Rosenbrock, 3)),
        16 => Mix((Schaffer6, 2), (HgBat, 2), (Rosenbrock, 3), (Schwefel, 3)),
        17 => Mix((Katsuura, 1), (Ackley, 2), (GriewankRosenbrock, 2), (Schwefel, 2), (Rastrigin, 3)),
        18 => Mix((Elliptic, 2), (Ackley, 2), (Rastrigin, 2), (HgBat, 2), (Discus, 2)),
        19 => Mix((Cigar, 2), (Rastrigin, 2), (GriewankRosenbrock, 2), (Weierstrass, 2), (Schaffer6, 2)),
        20 => Mix((HgBat, 1), (Katsuura, 1), (Ackley, 2), (Rastrigin, 2), (Schwefel, 2), (Schaffer7, 2)),
        21 => Compose((Rosenbrock, 10, 1), (Elliptic, 20, 1e-6), (Rastrigin, 30, 1)),
        22 => Compose((Rastrigin, 10, 1), (Griewank, 20, 10), (Schwefel, 30, 1)),
        23 => Compose((Rosenbrock, 10, 1), (Ackley, 20, 10), (Schwefel, 30, 1), (Rastrigin, 40, 1)),
        24 => Compose((Ackley, 10, 10), (Elliptic, 20, 1e-6), (Griewank, 30, 10), (Rastrigin, 40, 1)),
        25 => Compose((Rastrigin, 10, 10), (HappyCat, 20, 1), (Ackley, 30, 10), (Discus, 40, 1e-6), (Rosenbrock, 50, 1)),
        26 => Compose((Schaffer6, 10, 5e-4), (Schwefel, 20, 1), (Griewank, 20, 10), (Rosenbrock, 30, 1), (Rastrigin, 40, 10)),
        27 => Compose(
            (HgBat, 10, 10), (Rastrigin, 20, 10), (Schwefel, 30, 2.5), (Cigar, 40, 1e-26), (Elliptic, 50, 1e-6), (Schaffer6, 60, 5e-4)),
        28 => Compose(
            (Ackley, 10, 10), (Griewank, 20, 10), (Discus, 30, 1e-6), (Rosenbrock, 40, 1), (HappyCat, 50, 1), (Schaffer6, 60, 5e-4)),
        29 => Compose((Function(15), 10, 1), (Function(16), 30, 1), (Function(17), 50, 1)),
        _ => Compose((Function(15), 10, 1), (Function(18), 30, 1), (Function(19), 50, 1)),
    };
}
