using FastMeta.Problems;
using FastMeta.Shared;

namespace FastMeta.Scores;

/// <summary>Counts the runs that end feasible and within a millionth of an engineering design's best known value.</summary>
internal static class Designs
{
    private const int Runs = 30;

    public static TextTable Of(StudyStore store, string algorithm)
    {
        ProblemInfo[] designs = [.. ProblemCatalogue.All.Where(problem => problem.Id.StartsWith("engineering/", StringComparison.Ordinal))];
        var cells = store.Run($"designs-{algorithm}", $"""
            algorithms = ["{algorithm}"]
            problems = {StudyStore.List(designs.Select(design => design.Id))}
            evaluations = 50_000
            runs = {Runs}
            pictures = []
            """);

        var table = new TextTable("Design", $"Successes of {Runs}");
        foreach (ProblemInfo design in designs)
        {
            double tolerance = 1e-6 * Math.Abs(design.Create().Optimum!.Value);
            table.Add(design.Id, $"{cells[(algorithm, design.Id)].Count(run => run.Feasible && run.Error <= tolerance)}");
        }

        return table;
    }
}
