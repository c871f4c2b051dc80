namespace FastMeta.Problems.Cec;

/// <summary>The CEC2019 100-digit challenge, as the organisers' code computes it. Every minimum is 1.</summary>
internal static class Cec2019
{
    private static readonly Competition Competition = new(
        2019,
        "Price, Awad, Ali and Suganthan (2018), the CEC 2019 100-digit challenge",
        "https://github.com/P-N-Suganthan/CEC2019",
        "C version.zip");

    private static readonly Basis[] FromFourth =
        [Basis.Rastrigin, Basis.Griewank, Basis.Weierstrass, Basis.Schwefel, Basis.Schaffer6, Basis.HappyCat, Basis.Ackley];

    [Problem("cec2019/f", count: 10)]
    internal static Definition Define(int number) => number switch
    {
        1 => Fixed(new ChebyshevFit(), "Chebyshev polynomial fit", 8192, new double[9]) with
        {
            Note = "The origin is a minimizer too, which flatters an algorithm that is drawn to the centre.",
        },
        2 => Fixed(new InverseHilbert(), "Inverse Hilbert matrix", 16384, InverseHilbert.Minimizer),
        3 => Fixed(new LennardJones(), "Lennard-Jones cluster of six atoms", 4, LennardJones.Octahedron()),
        _ => ((Recipe)FromFourth[number - 4]).Define(Competition, number, Dimensions.Exactly(10), bias: 1),
    };

    [Suite]
    internal static Suite All() => Suite.Numbered("cec2019", "The 10 functions of CEC2019", Competition.Source, Enumerable.Range(1, 10));

    private static Definition Fixed<TObjective>(TObjective objective, string name, double bound, double[] minimizer)
        where TObjective : struct, IObjective => new(
            name,
            Competition.Source,
            Dimensions.Exactly(minimizer.Length),
            request => Landscape.Of(objective, SearchSpace.Box(request.Dimension, -bound, bound), 1, minimizer));
}
