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
                    select new Pair($"{function}, D = {dimension}", Ours(new LShade(), function, dimension, Peers.Evaluations), Peers.Pagmo("sade", function, dimension));
        yield return Figure.GeometricMean("Whole `lshade` runs beside pagmo's sade", bench.Ratios(shade)) with { AtLeast = 8 };

        var cma = Functions.Select(function => new Pair(
            function,
            Ours(new CmaEs { Population = CmaPopulation }, function, 30, CmaEvaluations),
            Peers.Pagmo("cmaes", function, 30, CmaPopulation, CmaEvaluations)));
        yield return Figure.GeometricMean("Whole `cmaes` runs at D = 30 beside pagmo's", bench.Ratios(cma)) with { AtLeast = 5 };
    }

    private static Contender Ours<TAlgorithm>(TAlgorithm algorithm, string function, int dimension, int evaluations)
        where TAlgorithm : struct, IAlgorithm
    {
        Optimizer optimizer = ProblemCatalogue.Get("classic/" + function).Create(new() { Dimension = dimension }).CreateOptimizer(AnyAlgorithm.From(algorithm));
        return Contender.Of(seed => optimizer.Run(new Budget { Evaluations = evaluations }, seed).Evaluations);
    }
}
