using FastMeta.Algorithms;

namespace FastMeta.Tracking;

/// <summary>
/// Turns a console program into a regression tracker. Add the work to watch, then return <see cref="Execute"/> from Main: the
/// program can then save a baseline, and compare itself with a baseline or a git revision.
/// </summary>
public sealed class Tracker
{
    private const int KernelPoints = 256;

    private readonly OrderedDictionary<string, Workload> _workloads = [];

    /// <summary>Watches an objective's kernel on fixed points of a space. Its result is every value and constraint value.</summary>
    public void AddKernel<TObjective>(string name, TObjective objective, SearchSpace space)
        where TObjective : struct, IObjective
    {
        // A first population has the space's own kinds of variable, so an integer gets whole numbers.
        var sampler = new DifferentialEvolution { Population = KernelPoints };
        Candidates sample = Optimizer.Start(sampler, space).Ask();
        int count = sample.Count;
        double[] points = [.. Enumerable.Range(0, count).SelectMany(i => sample[i].ToArray())];
        double[] results = new double[count * (1 + objective.ConstraintCount)];
        void Evaluate() => Kernel.Evaluate(objective, points, space.Dimension, results.AsSpan(0, count), results.AsSpan(count));
        Add(name, new Workload(results, Evaluate, AlgorithmVersion.Of(sampler)));
    }

    /// <summary>Watches a whole run. Its result is the best value, the evaluations spent and the best point.</summary>
    /// <param name="name">Identifies the work in baselines.</param>
    /// <param name="optimizer">The algorithm, objective and space.</param>
    /// <param name="evaluations">The run's budget. Runs of a few milliseconds give the steadiest times.</param>
    /// <param name="seed">The run's seed.</param>
    public void AddRun(string name, Optimizer optimizer, long evaluations, long seed = 0)
    {
        ArgumentNullException.ThrowIfNull(optimizer);
        ArgumentOutOfRangeException.ThrowIfLessThan(evaluations, 1);
        List<double> results = [];
        void Run()
        {
            Outcome outcome = optimizer.Run(new Budget { Evaluations = evaluations }, seed);
            results.Clear();
            results.AddRange(outcome.Value, outcome.Evaluations);
            results.AddRange(optimizer.Best);
        }

        Add(name, new Workload(results, Run, AlgorithmVersion.Of(optimizer.Algorithm)));
    }

    /// <summary>Obeys the command line; <c>--help</c> describes it.</summary>
    /// <returns>The exit code: 0 if all is well, 1 for a regression, and 2 if nothing could be measured or compared.</returns>
    public int Execute(string[] args)
    {
        ArgumentNullException.ThrowIfNull(args);
        return args is [Worker.Argument] ? Worker.Serve(_workloads, Console.In, Console.Out) : CommandLine.Execute(args);
    }

    private void Add(string name, Workload workload)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        if (!_workloads.TryAdd(name, workload))
        {
            throw new ArgumentException($"Two pieces of work are named '{name}'; names must differ.", nameof(name));
        }
    }
}
