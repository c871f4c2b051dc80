using FastMeta.Algorithms;
using FastMeta.Problems;

namespace FastMeta.Perf;

/// <summary>Whole runs with several objectives, beside pagmo's NSGA-II with 100 members.</summary>
internal sealed class FrontsGroup() : Group("fronts", order: 35)
{
    private const int Evaluations = 25_000;

    public override IEnumerable<Figure> Measure(Bench bench)
    {
        (string Algorithm, string Problem, double? Target)[] cases =
        [
            ("nsga2", "zdt/zdt1", 10), ("nsga2", "dtlz/dtlz2", 10),
            ("auto-front", "zdt/zdt1", 5), ("auto-front", "dtlz/dtlz2", 1),
            ("moaha", "zdt/zdt1", null), ("moaha", "dtlz/dtlz2", null),
        ];
        Figure[] ratios = bench.Ratios(cases.Select(each => BesidePagmo(each.Algorithm, each.Problem)));
        return ratios.Zip(cases, (ratio, each) => ratio with { AtLeast = each.Target });
    }

    private static Pair BesidePagmo(string algorithm, string id)
    {
        Problem problem = ProblemCatalogue.Get(id).Create();
        Optimizer optimizer = problem.CreateOptimizer(FrontAlgorithms.Catalogue.Get(algorithm));
        var ours = Contender.Of(seed =>
        {
            optimizer.Run(new Budget { Evaluations = Evaluations }, seed);
            return optimizer.GetFront().Evaluations;
        });
        return new Pair($"`{algorithm}` beside pagmo's NSGA-II on {problem.Name}", ours, Peers.Pagmo("nsga2", id, problem.Dimension, population: 100, Evaluations));
    }
}

internal sealed class FrontsAvx2Group() : Group("fronts-avx2", order: 35)
{
    public override IEnumerable<Figure> Measure(Bench bench) => bench.WithAvx2Alone("fronts");
}
