using FastMeta.Shared.Charts;
using FastMeta.Shared.Documents;
using FastMeta.Studies.Storage;

namespace FastMeta.Studies.Reports;

/// <summary>How soon the runs reach given errors, on the problems whose optimum is known.</summary>
internal sealed class RunningTimes(Comparison comparison)
{
    private const int PointsPerCurve = 80;

    private static readonly (string Name, double Error)[] Tabled =
        [("10", 10), ("1", 1), ("0.1", 0.1), ("0.01", 0.01), ("1e-3", 1e-3), ("1e-5", 1e-5), ("1e-8", 1e-8)];

    private readonly CellResults[][] _rows = [.. comparison.Complete.Where(row => row[0].Cell.Problem.Optimum is not null)];

    public bool AreKnown => _rows.Length > 0;

    /// <summary>The evaluations of all runs, each until it reached the target or ended, for each run that reached it (Hansen et al., COCO).</summary>
    public static double Expected(CellResults cell, double target) =>
        cell.Runs.Sum(run => (double)(run.Curve.Reaching(target) ?? run.Evaluations)) / Successes(cell, target);

    /// <summary>The share of the targets that a cell's runs have reached, on average, within some evaluations.</summary>
    public static double ShareReached(CellResults cell, long evaluations) =>
        cell.Runs.Average(run => TargetsAbove(run.Curve.At(evaluations))) / Curve.Targets.Count;

    /// <summary>A chart for each dimension, since a target costs more evaluations in more variables.</summary>
    public IEnumerable<string> Charts() =>
        _rows.GroupBy(row => row[0].Cell.Problem.Dimension).OrderBy(rows => rows.Key).Select(rows => Chart(rows.Key, [.. rows]));

    public Table Table() => new(
        "ert",
        "The expected running time to each error, in evaluations: those of all runs, until they reached it or ended, divided by the runs that reached it. "
            + "It is inf if none did. A run is looked at after each iteration.",
        ["problem", "dim", "algorithm", .. Tabled.Select(target => $"ERT {target.Name}"), "runs", $"reached {Tabled[^1].Name}"],
        _rows.SelectMany(row => row).Select(cell => (Entry[])
        [
            .. ExperimentTables.Place(cell), .. Tabled.Select(target => (Entry)Expected(cell, target.Error)), cell.Count, Successes(cell, Tabled[^1].Error),
        ]));

    private static int Successes(CellResults cell, double target) => cell.Runs.Count(run => run.Curve.Reaching(target) is not null);

    private static int TargetsAbove(double error)
    {
        int count = 0;
        while (count < Curve.Targets.Count && error <= Curve.Targets[count])
        {
            count++;
        }

        return count;
    }

    private string Chart(int dimension, CellResults[][] rows)
    {
        // Nothing is known of a run before its first population has been evaluated.
        RunRecord[] runs = [.. rows.SelectMany(row => row).SelectMany(cell => cell.Runs)];
        double first = Math.Max(1, runs.Min(run => run.Curve.Steps is [var step, ..] ? step.Evaluations : run.Evaluations));
        double last = runs.Max(run => run.Evaluations);
        long EvaluationsAt(int step) => (long)Math.Round(first * Math.Pow(last / first, (double)step / PointsPerCurve));
        long[] grid = [.. Enumerable.Range(0, PointsPerCurve + 1).Select(EvaluationsAt).Distinct()];
        double[] perVariable = [.. grid.Select(count => (double)count / dimension)];

        string title = FormattableString.Invariant($"Share of targets reached, D={dimension}");
        string axis = $"% of targets, on {ExperimentTables.Count(rows.Length, "problem")}";
        var chart = new Chart(title, "evaluations per variable", axis) { LogX = true, SpanY = [0, 100] };
        for (int a = 0; a < comparison.Ranked.Length; a++)
        {
            chart.Line(
                OriginMarks.Name(comparison.Ranked[a]).Shown,
                perVariable,
                [.. grid.Select(count => 100 * rows.Average(row => ShareReached(row[a], count)))]);
        }

        return chart.ToSvg();
    }
}
