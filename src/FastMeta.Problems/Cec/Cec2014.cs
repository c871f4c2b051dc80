using static FastMeta.Problems.Cec.Basis;
using static FastMeta.Problems.Cec.Recipe;

namespace FastMeta.Problems.Cec;

/// <summary>The CEC2014 functions, as the organisers' code computes them.</summary>
internal static class Cec2014
{
    private static readonly Competition Competition = new(
        2014, "Liang, Qu and Suganthan (2013), the CEC 2014 competition", "https://github.com/P-N-Suganthan/CEC2014", "cec14-c-code.zip");

    [Problem("cec2014/f", count: 30)]
    internal static Definition Define(int number)
    {
        int[] dimensions = number is <= 16 or (>= 23 and <= 28) ? [2, 10, 20, 30, 50, 100] : [10, 20, 30, 50, 100];
        return Function(number).Define(Competition, number, Dimensions.OneOf(dimensions, 10), bias: 100 * number);
    }

    [Suite]
    internal static Suite All() => Suite.Numbered("cec2014", "The 30 functions of CEC2014", Competition.Source, Enumerable.Range(1, 30));

    private static Recipe Function(int number) => number switch
    {
        1 => Elliptic,
        2 => Cigar,
        3 => Discus,
        4 => Rosenbrock,
        5 => Ackley,
        6 => Weierstrass,
        7 => Griewank,
        8 => Unrotated(Rastrigin),
        9 => Rastrigin,
        10 => Unrotated(Schwefel),
        11 => Schwefel,
        12 => Katsuura,
        13 => HappyCat,
        14 => HgBat,
        15 => GriewankRosenbrock,
        16 => Schaffer6,
        17 => Mix((Schwefel, 3), (Rastrigin, 3), (Elliptic, 4)),
        18 => Mix((Cigar, 3), (HgBat, 3), (Rastrigin, 4)),
        19 => Mix((Griewank, 2), (Weierstrass, 2), (Rosenbrock, 3), (Schaffer6, 3)),
        20 => Mix((HgBat, 2), (Discus, 2), (GriewankRosenbrock, 3), (Rastrigin, 3)),
        21 => Mix((Schaffer6, 1), (HgBat, 2), (Rosenbrock, 2), (Schwefel, 2), (Elliptic, 3)),
        22 => Mix((Katsuura, 1), (HappyCat, 2), (GriewankRosenbrock, 2), (Schwefel, 2), (Ackley, 3)),
        23 => Compose((Rosenbrock, 10, 1), (Elliptic, 20, 1e-6), (Cigar, 30, 1e-26), (Discus, 40, 1e-6), (Unrotated(Elliptic), 50, 1e-6)),
        24 => Compose((Unrotated(Schwefel), 20, 1), (Rastrigin, 20, 1), (HgBat, 20, 1)),
        25 => Compose((Schwefel, 10, 0.25), (Rastrigin, 30, 1), (Elliptic, 50, 1e-7)),
        26 => Compose((Schwefel, 10, 0.25), (HappyCat, 10, 1), (Elliptic, 10, 1e-7), (Weierstrass, 10, 2.5), (Griewank, 10, 10)),
        27 => Compose((HgBat, 10, 10), (Rastrigin, 10, 10), (Schwefel, 10, 2.5), (Weierstrass, 20, 25), (Elliptic, 20, 1e-6)),
        28 => Compose((GriewankRosenbrock, 10, 2.5), (HappyCat, 20, 10), (Schwefel, 30, 2.5), (Schaffer6, 40, 5e-4), (Elliptic, 50, 1e-6)),
        29 => Compose((Function(17), 10, 1), (Function(18), 30, 1), (Function(19), 50, 1)),
        _ => Compose((Function(20), 10, 1), (Function(21), 30, 1), (Function(22), 50, 1)),
    };
}
