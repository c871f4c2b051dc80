namespace FastMeta.Scores;

/// <summary>Prints the scores as a Markdown table, a row at a time.</summary>
internal static class ScoreTable
{
    public static void Print(IEnumerable<Cell> cells, AnyAlgorithm[] algorithms, Results results)
    {
        Row(["Suite", "D", "Evaluations", .. algorithms.Select(algorithm => $"`{algorithm.Id}`"), $"`{algorithms[0].Id}` / best other"]);
        Row(["---", .. Enumerable.Repeat("--:", algorithms.Length + 3)]);
        List<double[]> ranks = [];
        foreach (Cell cell in cells)
        {
            double[][] errors = [.. algorithms.Select(algorithm => results.MedianErrors(cell, algorithm))];
            double[] scores = [.. errors.Select(Cell.Score)];
            string ratio = scores.Length > 1 ? $"{scores[0] / scores.Skip(1).Min():F2}" : "";
            Row([cell.Suite, $"{cell.Dimension}", $"{cell.Evaluations:N0}", .. scores.Select(score => score == scores.Min() ? $"**{Number(score)}**" : Number(score)), ratio]);
            ranks.AddRange(errors[0].Select((_, function) => Ranks([.. errors.Select(row => row[function])])));
        }

        Row(["Mean rank", "", "", .. algorithms.Select((_, column) => $"{ranks.Average(row => row[column]):F2}"), ""]);
    }

    /// <summary>From 1 for the least error. Errors that agree to the competitions' 1e-8 share their ranks.</summary>
    private static double[] Ranks(double[] errors) =>
        [.. errors.Select(own => 0.5 + errors.Sum(other => Math.Abs(other - own) <= Cell.Solved ? 0.5 : other < own ? 1 : 0))];

    private static string Number(double score) => score >= 100 ? $"{score:N0}" : $"{score:G3}";

    private static void Row(IEnumerable<string> cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
