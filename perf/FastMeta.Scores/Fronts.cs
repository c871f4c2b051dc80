using FastMeta.Algorithms;
using FastMeta.Problems;
using FastMeta.Shared;
using MathNet.Numerics.Statistics;

namespace FastMeta.Scores;

/// <summary>The median hypervolume of each algorithm for several objectives, on two budgets.</summary>
internal static class Fronts
{
    private static readonly long[] Budgets = [5_000, 25_000];

    private static readonly string[] Problems =
    [
        "zdt/zdt1", "zdt/zdt2", "zdt/zdt3", "zdt/zdt4", "zdt/zdt6", "turned/zdt1", "dtlz/dtlz1", "dtlz/dtlz2", "dtlz/dtlz4", "dtlz/dtlz7", "turned/dtlz2",
    ];

    public static TextTable Of(StudyStore store, int runs)
    {
        string[] algorithms = [.. FrontAlgorithms.Catalogue.Select(algorithm => algorithm.Id)];
        var studies = Array.ConvertAll(Budgets, budget => store.Run($"fronts-{budget}", $"""
            algorithms = {StudyStore.List(algorithms)}
            problems = {StudyStore.List(Problems)}
            evaluations = {budget}
            runs = {runs}
            """));

        // A run's value is its hypervolume with a minus sign.
        string Cell(string algorithm, string problem) =>
            string.Join(" / ", studies.Select(cells => $"{cells[(algorithm, problem)].Select(run => Math.Abs(run.Value)).Median():.0000}"));

        var table = new TextTable(["Problem", .. algorithms.Select(id => $"`{id}`")]);
        foreach (string problem in Problems)
        {
            table.Add([ProblemCatalogue.Get(problem).Name, .. algorithms.Select(algorithm => Cell(algorithm, problem))]);
        }

        return table;
    }
}
