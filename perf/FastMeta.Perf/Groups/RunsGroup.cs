namespace FastMeta.Perf;

/// <summary>What a whole run of each algorithm costs, with its default settings.</summary>
internal sealed class RunsGroup() : Group("runs", order: 70)
{
    private const string Problem = "rastrigin";
    private const int Dimension = 30;

    public override IEnumerable<Figure> Measure(Bench bench)
    {
        int evaluations = bench.IsQuick ? 5_000 : 50_000;
        Figure[] times = bench.Times([.. WholeRun.Algorithms.Select(algorithm =>
            ($"`{algorithm.Id}`", WholeRun.Of(algorithm, Problem, Dimension, evaluations)))]);
        long[] bytes = [.. WholeRun.Algorithms.Select(algorithm => BytesOfRun(algorithm, evaluations))];
        yield return Figure.Median(
            $"Time per evaluation on Rastrigin, D = {Dimension}: median of {times.Length} algorithms",
            times.Zip(bytes, (time, allocated) => time with { Note = $"{allocated} bytes allocated" }).OrderBy(time => time.Value));
        yield return new Figure("The most that a run of any algorithm allocates", bytes.Max(), "bytes").AsHeadline();
    }

    private static long BytesOfRun(AnyAlgorithm algorithm, int evaluations)
    {
        Optimizer optimizer = WholeRun.Problem(Problem, Dimension).CreateOptimizer(algorithm);
        return WholeRun.BytesOf(() => optimizer.Run(new Budget { Evaluations = evaluations }));
    }
}
