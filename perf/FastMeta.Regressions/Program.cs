using FastMeta;
using FastMeta.Algorithms;
using FastMeta.Comparators;
using FastMeta.Problems;
using FastMeta.Tracking;

var tracker = new Tracker();

// A cheap objective, so that a run's time is the algorithm's and the engine's. The shift keeps values away from 0.
Problem sphere = ProblemCatalogue.Get("classic/sphere").Create(new ProblemOptions { Dimension = 30, Shift = 0.3 });
foreach (AnyAlgorithm algorithm in CoreAlgorithms.Catalogue.Concat(ComparatorAlgorithms.Catalogue))
{
    tracker.AddRun($"run {algorithm.Id}", sphere.CreateOptimizer(algorithm), evaluations: 2_000);
}

// The first, middle and last problem of each family. A generated instance needs no data files.
foreach (ProblemInfo[] family in ProblemCatalogue.All.GroupBy(info => info.Id.Split('/')[0], (_, members) => members.ToArray()))
{
    foreach (ProblemInfo info in new[] { family[0], family[family.Length / 2], family[^1] }.Distinct())
    {
        Problem problem = info.Create(new ProblemOptions { Instance = 1 });
        problem.Accept(new KernelAdder(tracker, problem));
    }
}

return tracker.Execute(args);

internal sealed class KernelAdder(Tracker tracker, Problem problem) : IObjectiveVisitor<Tracker>
{
    public Tracker Visit<TObjective>(TObjective objective)
        where TObjective : struct, IObjective
    {
        tracker.AddKernel($"kernel {problem.Id}", objective, problem.Space);
        return tracker;
    }
}
