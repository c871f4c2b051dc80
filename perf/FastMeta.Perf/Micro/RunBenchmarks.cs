using BenchmarkDotNet.Attributes;

namespace FastMeta.Perf;

/// <summary>A whole run of each algorithm on Rastrigin at D = 30, per evaluation.</summary>
[MemoryDiagnoser]
public class RunBenchmarks
{
    private const int Evaluations = 50_000;

    private Optimizer _optimizer = null!;

    public static IEnumerable<string> Ids => WholeRun.Algorithms.Select(algorithm => algorithm.Id);

    [ParamsSource(nameof(Ids))]
    public string Algorithm { get; set; } = "";

    [GlobalSetup]
    public void Setup() => _optimizer = WholeRun.Problem("rastrigin", 30).CreateOptimizer(WholeRun.Algorithms.Get(Algorithm));

    [Benchmark(OperationsPerInvoke = Evaluations)]
    public double Run() => _optimizer.Run(new Budget { Evaluations = Evaluations }).Value;
}
