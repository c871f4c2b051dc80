using FastMeta.Shared;
using FastMeta.Shared.Charts;
using FastMeta.Studies.Plans;
using FastMeta.Studies.Storage;

namespace FastMeta.Studies.Reports;

/// <summary>The charts of one experiment. An algorithm has the same colour in all of them.</summary>
internal static class ExperimentCharts
{
    private const double UsualFloor = 1e-8;

    public static string Ranks(string title, AlgorithmEntry[] algorithms, FriedmanResult ranking) => CategoryChart.Bars(
        title,
        "mean rank (1 is the best)",
        [.. algorithms.Select((algorithm, a) => (OriginMarks.Name(algorithm).Shown, ranking.MeanRanks[a]))]);

    public static string Times(Comparison comparison) => CategoryChart.Bars(
        "Mean time of a run",
        "milliseconds",
        [.. comparison.Ranked.Zip(ExperimentTables.MeanSeconds(comparison), (algorithm, seconds) => (algorithm.Label, 1000 * seconds))]);

    /// <summary>The least error that is drawn. Without one, a single dive toward 0 squeezes all other curves into a line.</summary>
    public static double Floor(Experiment experiment) => experiment.Success is > 0 and < UsualFloor ? experiment.Success : UsualFloor;

    public static string Convergence(CellResults[] row)
    {
        ProblemEntry problem = row[0].Cell.Problem;
        long[] grid = Grid(Budget(row));
        double floor = Floor(row);
        var chart = new Chart(problem.Name, "evaluations", $"best {Quantity(problem)}") { LogY = IsLogarithmic(row) };
        foreach (CellResults cell in row)
        {
            Sample[] samples = [.. grid.Select(count => new Sample(cell.Runs.Select(run => Math.Max(floor, run.Curve.At(count)))))];
            double[] Quantile(double share) => [.. samples.Select(sample => sample.Quantile(share))];
            chart.Line(
                cell.Cell.Algorithm.Label, [.. grid.Select(count => (double)count)], Quantile(0.5), (Quantile(0.25), Quantile(0.75)));
        }

        return chart.ToSvg();
    }

    public static string Boxes(CellResults[] row)
    {
        Cell first = row[0].Cell;
        double floor = Floor(row);
        Sample Floored(CellResults cell) => new(Errors(cell).Sorted.Select(error => Math.Max(floor, error)));
        string which = first.Experiment.Measure == Measure.CurveMean ? "mean of the best" : "final";
        (string Label, Sample Errors)[] boxes = [.. row.Select(cell => (cell.Cell.Algorithm.Label, Floored(cell)))];
        return CategoryChart.Boxes(first.Problem.Name, $"{which} {Quantity(first.Problem)}", [.. boxes], IsLogarithmic(row));
    }

    /// <param name="rows">One problem in several dimensions.</param>
    public static string Scaling(CellResults[][] rows)
    {
        ProblemEntry problem = rows[0][0].Cell.Problem;
        bool known = rows.All(row => row[0].Cell.Problem.Optimum is not null);
        bool hasNegatives = rows.Any(row => row.Any(cell => cell.Values.Min < 0));
        var chart = new Chart(problem.Label, "variables", known ? "mean error" : "mean value") { LogY = known || !hasNegatives };
        foreach ((int a, CellResults first) in rows[0].Index())
        {
            double Mean(CellResults[] row) => known ? Math.Max(Floor(row), Errors(row[a]).Mean) : row[a].Values.Mean;
            chart.Line(first.Cell.Algorithm.Label, [.. rows.Select(row => (double)row[a].Cell.Problem.Dimension)], [.. rows.Select(Mean)]);
        }

        return chart.ToSvg();
    }

    /// <summary>With no optimum to go by, the floor of a logarithmic axis lies twelve decades below the runs' first values.</summary>
    private static double Floor(CellResults[] row)
    {
        if (row[0].Cell.Problem.Optimum is not null)
        {
            return Floor(row[0].Cell.Experiment);
        }

        double[] firsts = [.. row.SelectMany(cell => cell.Runs)
            .SelectMany(run => run.Curve.Steps.Take(1))
            .Select(step => step.Error)
            .Where(double.IsFinite)];
        return IsLogarithmic(row) && firsts.Length > 0 ? 1e-12 * firsts.Min() : double.NegativeInfinity;
    }

    private static Sample Errors(CellResults cell) => new(cell.Values.Sorted.Select(value => value - (cell.Cell.Problem.Optimum ?? 0)));

    private static string Quantity(ProblemEntry problem) => problem.Optimum is null ? "value" : "error";

    private static bool IsLogarithmic(CellResults[] row) =>
        row[0].Cell.Problem.Optimum is not null || !row.Any(cell => cell.Values.Min < 0);

    /// <summary>Under a limit on time, the longest run stands for the budget.</summary>
    private static long Budget(CellResults[] row) =>
        row[0].Cell.Problem.Evaluations ?? row.SelectMany(cell => cell.Runs).Max(run => run.Evaluations);

    private static long[] Grid(long budget) =>
        [.. Curve.Marks.Select(mark => Curve.EvaluationsAt(mark, budget)).Where(count => count > 0).Distinct()];
}
