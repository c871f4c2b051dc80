using FastMeta.Problems;

namespace FastMeta.Scores;

/// <summary>Counts the runs that end feasible and within a millionth of an engineering design's best known value.</summary>
internal static class Designs
{
    private const int Runs = 30, Evaluations = 50_000;

    public static void Print(AnyAlgorithm algorithm)
    {
        foreach (ProblemInfo design in ProblemCatalogue.All.Where(problem => problem.Id.StartsWith("engineering/", StringComparison.Ordinal)))
        {
            Problem problem = design.Create();
            double best = problem.Optimum!.Value;
            Optimizer optimizer = problem.CreateOptimizer(algorithm);
            int reached = Enumerable.Range(1, Runs)
                .Select(seed => optimizer.Run(new Budget { Evaluations = Evaluations }, seed))
                .Count(outcome => outcome.Feasible && outcome.Value <= best + (1e-6 * Math.Abs(best)));
            Console.WriteLine($"{design.Id}: {reached} of {Runs}");
        }
    }
}
