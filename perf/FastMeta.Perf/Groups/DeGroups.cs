using FastMeta.Algorithms;

namespace FastMeta.Perf;

/// <summary>DE/rand/1/bin beside the same algorithm in C++.</summary>
internal sealed class DeGroup() : Group("de", order: 10)
{
    /// <summary>With the settings of the peers' drivers.</summary>
    public static AnyAlgorithm Algorithm { get; } = AnyAlgorithm.From(new DifferentialEvolution { F = 0.8, CR = 0.9 });

    public override IEnumerable<Figure> Measure(Bench bench)
    {
        yield return bench.Beside("Runs of `de`, beside hand-tuned C++", Algorithm, Peers.Tuned).AsHeadline();
        yield return bench.Beside("Runs of `de`, beside pagmo", Algorithm, (problem, dimension) => Peers.Pagmo("de", problem, dimension))
            .AsHeadline();
    }
}

/// <summary>DE beside SciPy's, on a tenth of the budget because its runs are long.</summary>
internal sealed class DeSciPyGroup() : Group("de-scipy", order: 12)
{
    private const int Evaluations = 104 * Peers.Population;

    public override IEnumerable<Figure> Measure(Bench bench) =>
        [bench.Beside("Runs of `de`, beside SciPy, vectorized", DeGroup.Algorithm, SciPy, Evaluations).AsHeadline()];

    private static Contender SciPy(string problem, int dimension) => Peers.SciPy(problem, dimension, Evaluations);
}
