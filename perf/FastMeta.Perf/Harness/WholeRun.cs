using FastMeta.Algorithms;
using FastMeta.Comparators;
using FastMeta.Problems;

namespace FastMeta.Perf;

/// <summary>FastMeta's runs on the problems that the peers' drivers know.</summary>
internal static class WholeRun
{
    public static AlgorithmCatalogue Algorithms { get; } = new([.. CoreAlgorithms.Catalogue, .. ComparatorAlgorithms.Catalogue]);

    /// <summary>A problem by the peers' name for it, within their bounds.</summary>
    public static Problem Problem(string name, int dimension) =>
        ProblemCatalogue.Get("classic/" + name)
            .Create(new ProblemOptions { Dimension = dimension, Bounds = name == "rosenbrock" ? (-5, 10) : null });

    /// <summary>Runs of one optimizer, which is made beforehand.</summary>
    public static Contender Of(AnyAlgorithm algorithm, string problem, int dimension, int evaluations = Peers.Evaluations) =>
        Contender.Of(Problem(problem, dimension).CreateOptimizer(algorithm), evaluations);

    /// <summary>The geometric mean of the speed-ups over a peer, on three problems in two dimensions.</summary>
    public static Figure Beside(
        this Bench bench, string work, AnyAlgorithm ours, Func<string, int, Contender> peer, int evaluations = Peers.Evaluations) =>
        Figure.GeometricMean(work, bench.Ratios(
            from problem in (string[])["sphere", "rastrigin", "rosenbrock"]
            from dimension in (int[])[10, 30]
            select new Pair(
                $"{problem}, D = {dimension}",
                Of(ours.With("population", $"{Peers.Population}"), problem, dimension, evaluations),
                peer(problem, dimension))));

    /// <summary>What some work allocates on this thread, once its code is compiled.</summary>
    public static long BytesOf(Action work)
    {
        work();
        long before = GC.GetAllocatedBytesForCurrentThread();
        work();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }
}
