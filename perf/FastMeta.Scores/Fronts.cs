using FastMeta.Algorithms;
using FastMeta.Problems;
using static System.FormattableString;

namespace FastMeta.Scores;

/// <summary>The median hypervolume of each algorithm for several objectives, on two budgets.</summary>
internal static class Fronts
{
    private static readonly long[] Budgets = [5_000, 25_000];

    private static readonly string[] Problems =
    [
        "zdt/zdt1", "zdt/zdt2", "zdt/zdt3", "zdt/zdt4", "zdt/zdt6", "turned/zdt1", "dtlz/dtlz1", "dtlz/dtlz2", "dtlz/dtlz4", "dtlz/dtlz7", "turned/dtlz2",
    ];

    public static void Print(int runs)
    {
        Console.WriteLine($"| Problem | {string.Join(" | ", FrontAlgorithms.Catalogue.Select(algorithm => $"`{algorithm.Id}`"))} |");
        Console.WriteLine("|---|" + string.Concat(FrontAlgorithms.Catalogue.Select(_ => "--:|")));
        foreach (Problem problem in Problems.Select(id => ProblemCatalogue.Get(id).Create()))
        {
            IEnumerable<string> cells = FrontAlgorithms.Catalogue.Select(
                algorithm => string.Join(" / ", Budgets.Select(budget => Invariant($"{Median(problem, algorithm, budget, runs):.0000}"))));
            Console.WriteLine($"| {problem.Name} | {string.Join(" | ", cells)} |");
        }
    }

    private static double Median(Problem problem, AnyAlgorithm algorithm, long budget, int runs) => Enumerable.Range(1, runs)
        .Select(seed => problem.Hypervolume(problem.FindFront(new Budget { Evaluations = budget }, seed, algorithm)))
        .Order()
        .ElementAt((runs - 1) / 2);
}
