using FastMeta.Algorithms;
using FastMeta.Problems;

namespace FastMeta.Perf;

/// <summary>The cost per evaluation of whole L-SHADE and CMA-ES runs, beside pagmo's nearest relatives.</summary>
internal sealed class ModernGroup() : Group("modern", order: 25)
{
    // The default for 30 variables, and too few evaluations for either side to converge.
    private const int CmaPopulation = 14, CmaEvaluations = 200 * CmaPopulation;

    private static readonly string[] Functions = ["sphere", "rastrigin", "rosenbrock"];
    private static readonly int[] Dimensions = [10, 30];

    public override IEnumerable<Figure> Measure(Bench bench)
    {
        var shade = from function in Functions
                    from dimension in Dimensions
                    select new Pair(
                        $"{function}, D = {dimension}",
                        Ours(new LShade(), function, dimension, Peers.Evaluations),
                        Peers.Pagmo("sade", function, dimension));
        yield return Figure.GeometricMean("Runs of `lshade`, beside pagmo's sade", bench.Ratios(shade));

        var cma = Functions.Select(function => new Pair(
            function,
            Ours(new CmaEs { Population = CmaPopulation }, function, 30, CmaEvaluations),
            Peers.Pagmo("cmaes", function, 30, CmaPopulation, CmaEvaluations)));
        yield return Figure.GeometricMean("Runs of `cmaes`, beside pagmo", bench.Ratios(cma)).AsHeadline();
    }

    private static Contender Ours<TAlgorithm>(TAlgorithm algorithm, string function, int dimension, int evaluations)
        where TAlgorithm : struct, IAlgorithm
    {
        Optimizer optimizer = ProblemCatalogue.Get("classic/" + function)
            .Create(new() { Dimension = dimension })
            .CreateOptimizer(AnyAlgorithm.From(algorithm));
        return Contender.Of(optimizer, evaluations);
    }
}
