using FastMeta.Algorithms;

namespace FastMeta.Perf;

/// <summary>DE/rand/1/bin beside the same algorithm in C++.</summary>
internal sealed class DeGroup() : Group("de", order: 10)
{
    /// <summary>With the settings of the peers' drivers.</summary>
    public static AnyAlgorithm Algorithm { get; } = AnyAlgorithm.From(new DifferentialEvolution { F = 0.8, CR = 0.9 });

    public override IEnumerable<Figure> Measure(Bench bench)
    {
        yield return bench.Beside("`de` beside hand-tuned C++", Algorithm, Peers.Tuned) with { AtLeast = 0.8 };
        yield return bench.Beside("`de` beside pagmo", Algorithm, (problem, dimension) => Peers.Pagmo("de", problem, dimension)) with { AtLeast = 25 };
    }
}

/// <summary>The same, in a process that has AVX-512 switched off.</summary>
internal sealed class DeAvx2Group() : Group("de-avx2", order: 11)
{
    public override IEnumerable<Figure> Measure(Bench bench) => bench.WithAvx2Alone("de").Select(figure => figure with { AtLeast = null });
}

/// <summary>DE beside SciPy's, on a tenth of the budget because its runs are long.</summary>
internal sealed class DeSciPyGroup() : Group("de-scipy", order: 12)
{
    private const int Evaluations = 104 * Peers.Population;

    public override IEnumerable<Figure> Measure(Bench bench) =>
        [bench.Beside("`de` beside SciPy, vectorized", DeGroup.Algorithm, (problem, dimension) => Peers.SciPy(problem, dimension, Evaluations), Evaluations)];
}
