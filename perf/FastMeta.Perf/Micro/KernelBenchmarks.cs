using BenchmarkDotNet.Attributes;
using FastMeta.Problems;

namespace FastMeta.Perf;

/// <summary>Kernels beside their scalar source, per point, at D = 30.</summary>
[MemoryDiagnoser]
public class KernelBenchmarks : IObjectiveVisitor<(Func<int> Scalar, Func<int> Lifted)>
{
    private const int Points = 256;

    private Problem _problem = null!;
    private (Func<int> Scalar, Func<int> Lifted) _work;

    [Params("sphere", "rastrigin", "rosenbrock", "ackley", "griewank")]
    public string Function { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        _problem = WholeRun.Problem(Function, 30);
        _work = _problem.Accept(this);
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Points)]
    public int Scalar() => _work.Scalar();

    [Benchmark(OperationsPerInvoke = Points)]
    public int Lifted() => _work.Lifted();

    public (Func<int> Scalar, Func<int> Lifted) Visit<TObjective>(TObjective objective)
        where TObjective : struct, IObjective
    {
        var variables = _problem.Space.Variables;
        var work = new KernelWork<TObjective>(
            objective, [.. variables.Select(variable => variable.Lower)], [.. variables.Select(variable => variable.Upper)], Points);
        return (work.Scalar, work.Lifted);
    }
}
