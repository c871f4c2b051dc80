using FastMeta.Shared;
using MathNet.Numerics.Statistics;

namespace FastMeta.Scores;

/// <summary>One suite at one dimension and budget.</summary>
internal sealed record Trial(string Suite, int Dimension, int EvaluationsPerVariable, int? Instance)
{
    public long Evaluations => (long)Dimension * EvaluationsPerVariable;
}

/// <summary>The algorithms' scores on the standard suites. A score is the geometric mean of one plus each function's median error, less one.</summary>
internal static class ScoreTable
{
    // The competitions count a smaller error as none.
    private const double Solved = 1e-8;

    public static TextTable Of(StudyStore store, IEnumerable<Trial> trials, string[] algorithms, int runs)
    {
        var table = new TextTable(["Suite", "D", "Evaluations", .. algorithms.Select(id => $"`{id}`"), $"`{algorithms[0]}` / best other"]);
        List<double[]> ranks = [];
        foreach (Trial trial in trials)
        {
            double[][] errors = MedianErrors(store, trial, algorithms, runs);
            double[] scores = [.. errors.Select(Score)];
            IEnumerable<string> shown = scores.Select(score => score == scores.Min() ? $"**{Number(score)}**" : Number(score));
            string ratio = scores.Length > 1 ? $"{scores[0] / scores.Skip(1).Min():F2}" : "";
            table.Add([trial.Suite, $"{trial.Dimension}", $"{trial.Evaluations:N0}", .. shown, ratio]);
            ranks.AddRange(errors[0].Select((_, function) => Ranks([.. errors.Select(row => row[function])])));
        }

        table.Add(["Mean rank", "", "", .. algorithms.Select((_, column) => $"{ranks.Average(row => row[column]):F2}"), ""]);
        return table;
    }

    /// <summary>For each algorithm, its median error on each function.</summary>
    private static double[][] MedianErrors(StudyStore store, Trial trial, string[] algorithms, int runs)
    {
        string name = $"{trial.Suite}-d{trial.Dimension}-{trial.Evaluations}" + (trial.Instance is null
            ? ""
            : $"-instance-{trial.Instance}");
        var cells = store.Run(name, $"""
            algorithms = {StudyStore.List(algorithms)}
            problems = ["{trial.Suite}"]
            dimensions = [{trial.Dimension}]
            evaluations = {trial.Evaluations}
            runs = {runs}
            pictures = []
            {(trial.Instance is null ? "" : $"instance = {trial.Instance}")}
            """);
        double[] ErrorsOf(string algorithm) =>
        [
            .. from cell in cells
               where cell.Key.Algorithm == algorithm
               select cell.Select(run => run.Error <= Solved ? 0 : run.Error!.Value).Median(),
        ];
        return Array.ConvertAll(algorithms, ErrorsOf);
    }

    private static double Score(double[] errors) => Math.Exp(errors.Average(double.LogP1)) - 1;

    /// <summary>From 1 for the least error. Errors that agree to the competitions' 1e-8 share their ranks.</summary>
    private static double[] Ranks(double[] errors) => Array.ConvertAll(errors, own =>
    {
        int better = errors.Count(other => other < own - Solved);
        int level = errors.Count(other => Math.Abs(other - own) <= Solved);
        return better + ((level + 1) / 2.0);
    });

    private static string Number(double score) => score >= 100 ? $"{score:N0}" : $"{score:G3}";
}
