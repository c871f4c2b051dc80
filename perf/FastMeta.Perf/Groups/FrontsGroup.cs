using FastMeta.Algorithms;
using FastMeta.Problems;

namespace FastMeta.Perf;

/// <summary>Whole runs with several objectives, beside pagmo's NSGA-II with 100 members.</summary>
internal sealed class FrontsGroup() : Group("fronts", order: 6)
{
    private const int Evaluations = 25_000;

    private static readonly string[] Problems = ["zdt/zdt1", "dtlz/dtlz2"];

    public override IEnumerable<Figure> Measure(Bench bench)
    {
        yield return Compare(bench, "auto-front").AsHeadline();
        yield return Compare(bench, "nsga2").AsHeadline();
        yield return Compare(bench, "moaha");
    }

    private static Figure Compare(Bench bench, string algorithm) =>
        Figure.GeometricMean(
            $"Fronts by `{algorithm}`, beside pagmo's NSGA-II", bench.Ratios(Problems.Select(id => BesidePagmo(algorithm, id))));

    private static Pair BesidePagmo(string algorithm, string id)
    {
        Problem problem = ProblemCatalogue.Get(id).Create();
        Optimizer optimizer = problem.CreateOptimizer(FrontAlgorithms.Catalogue.Get(algorithm));
        var ours = Contender.Of(seed =>
        {
            optimizer.Run(new Budget { Evaluations = Evaluations }, seed);
            return optimizer.GetFront().Evaluations;
        });
        return new Pair(problem.Name, ours, Peers.Pagmo("nsga2", id, problem.Dimension, population: 100, Evaluations));
    }
}
