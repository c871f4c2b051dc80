using FastMeta.Problems;

namespace FastMeta.Perf;

/// <summary>Independent runs, each with an optimizer of its own, shared between two threads.</summary>
internal sealed class CoresGroup() : Group("cores", order: 90)
{
    private const int Runs = 30;
    private const int Evaluations = 50_000;

    public override IReadOnlyList<(string Name, string Value)> Settings => [Launch.NoAvx512];

    public override IEnumerable<Figure> Measure(Bench bench)
    {
        if (Environment.ProcessorCount < 2)
        {
            throw new UnavailableException("This machine has one core.");
        }

        return [bench.Ratio($"{Runs} runs of `aha` on two cores, beside one", OnThreads(2), OnThreads(1))];
    }

    private static Contender OnThreads(int threads)
    {
        Problem problem = WholeRun.Problem("rastrigin", 30);
        AnyAlgorithm algorithm = WholeRun.Algorithms.Get("aha");
        var runs = Contender.Of(_ =>
        {
            Parallel.For(
                0,
                Runs,
                new ParallelOptions { MaxDegreeOfParallelism = threads },
                seed => problem.Minimize(new Budget { Evaluations = Evaluations }, seed, algorithm));
            return Runs * Evaluations;
        });
        return runs with { IsParallel = threads > 1 };
    }
}
