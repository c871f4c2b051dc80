using FastMeta.Studies.Charts;
using FastMeta.Studies.Plans;
using FastMeta.Studies.Storage;

namespace FastMeta.Studies.Reports;

/// <summary>The charts of one experiment. An algorithm has the same colour in all of them.</summary>
internal static class ExperimentCharts
{
    /// <summary>COCO's 51 targets for the error: five to a decade, from 100 down to 1e-8.</summary>
    private static readonly double[] Targets = [.. Enumerable.Range(0, 51).Select(step => Math.Pow(10, (10 - step) / 5.0))];

    public static string Ranks(AlgorithmEntry[] algorithms, FriedmanResult ranking) => CategoryChart.Bars(
        "Friedman ranks", "mean rank (1 is the best)", [.. algorithms.Select((algorithm, a) => (algorithm.Label, ranking.MeanRanks[a]))]);

    /// <summary>The share of the targets that a cell's runs have reached, on average, within some evaluations.</summary>
    public static double ShareReached(CellResults cell, long evaluations) =>
        cell.Runs.Average(run => run.Curve.At(evaluations) is var error ? Targets.Count(target => error <= target) : 0) / Targets.Length;

    /// <summary>Null if no problem has a known optimum.</summary>
    public static string? TargetsReached(Comparison comparison)
    {
        CellResults[][] rows = [.. comparison.Complete.Where(row => row[0].Cell.Problem.Optimum is not null)];
        if (rows.Length == 0)
        {
            return null;
        }

        // Nothing is known of a run before its first population has been evaluated.
        long first = rows.SelectMany(row => row).SelectMany(cell => cell.Runs).Min(run => run.Curve.Steps is [var step, ..] ? step.Evaluations : run.Evaluations);
        long[] grid = [.. Grid(rows.Max(Budget)).Where(count => count >= first)];
        var chart = new Chart("Share of targets reached", "evaluations", "% of targets, runs and problems") { LogX = true };
        foreach ((int a, AlgorithmEntry algorithm) in comparison.Ranked.Index())
        {
            chart.Line(algorithm.Label, [.. grid.Select(count => (double)count)], [.. grid.Select(count => 100 * rows.Average(row => ShareReached(row[a], count)))]);
        }

        return chart.ToSvg();
    }

    public static string Convergence(CellResults[] row)
    {
        ProblemEntry problem = row[0].Cell.Problem;
        long[] grid = Grid(Budget(row));
        var chart = new Chart(problem.Name, "evaluations", $"best {Measure(problem)}") { LogY = IsLogarithmic(row) };
        foreach (CellResults cell in row)
        {
            Sample[] samples = [.. grid.Select(count => new Sample(cell.Runs.Select(run => run.Curve.At(count))))];
            double[] Quantile(double share) => [.. samples.Select(sample => sample.Quantile(share))];
            chart.Line(cell.Cell.Algorithm.Label, [.. grid.Select(count => (double)count)], Quantile(0.5), (Quantile(0.25), Quantile(0.75)));
        }

        return chart.ToSvg();
    }

    public static string Boxes(CellResults[] row) =>
        CategoryChart.Boxes(row[0].Cell.Problem.Name, $"final {Measure(row[0].Cell.Problem)}", [.. row.Select(cell => (cell.Cell.Algorithm.Label, Errors(cell)))], IsLogarithmic(row));

    /// <param name="rows">One problem in several dimensions.</param>
    public static string Scaling(CellResults[][] rows)
    {
        ProblemEntry problem = rows[0][0].Cell.Problem;
        bool known = rows.All(row => row[0].Cell.Problem.Optimum is not null);
        var chart = new Chart(problem.Label, "variables", known ? "mean error" : "mean value") { LogY = known || rows.All(row => row.All(cell => !(cell.Values.Min < 0))) };
        foreach ((int a, CellResults first) in rows[0].Index())
        {
            chart.Line(first.Cell.Algorithm.Label, [.. rows.Select(row => (double)row[a].Cell.Problem.Dimension)], [.. rows.Select(row => (known ? Errors(row[a]) : row[a].Values).Mean)]);
        }

        return chart.ToSvg();
    }

    private static Sample Errors(CellResults cell) => new(cell.Values.Sorted.Select(value => value - (cell.Cell.Problem.Optimum ?? 0)));

    private static string Measure(ProblemEntry problem) => problem.Optimum is null ? "value" : "error";

    private static bool IsLogarithmic(CellResults[] row) => row[0].Cell.Problem.Optimum is not null || !row.Any(cell => cell.Values.Min < 0);

    /// <summary>Under a limit on time, the longest run stands for the budget.</summary>
    private static long Budget(CellResults[] row) => row[0].Cell.Problem.Evaluations ?? row.SelectMany(cell => cell.Runs).Max(run => run.Evaluations);

    private static long[] Grid(long budget) => [.. Curve.Marks.Select(mark => Curve.EvaluationsAt(mark, budget)).Where(count => count > 0).Distinct()];
}
