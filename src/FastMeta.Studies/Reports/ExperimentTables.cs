using FastMeta.Shared;
using FastMeta.Shared.Documents;
using FastMeta.Studies.Plans;
using FastMeta.Studies.Storage;
using static System.FormattableString;

namespace FastMeta.Studies.Reports;

/// <summary>The tables of one experiment.</summary>
internal sealed class ExperimentTables(Comparison comparison)
{
    private readonly Experiment _experiment = comparison.Experiment;
    private readonly string _first = comparison.Experiment.Algorithms[0].Label;

    private IEnumerable<CellResults> Cells => comparison.Rows.SelectMany(row => row).Where(cell => cell.Count > 0);

    public Table Algorithms() => new("algorithms", "The algorithms, with every setting.", ["algorithm", "id", "settings", "revision"],
        _experiment.Algorithms.Select(algorithm => new Entry[] { algorithm.Label, algorithm.Id, algorithm.Settings, algorithm.Revision }));

    public Table Problems() => new("problems", "The problems, with the budget of a run.", ["problem", "dim", "id", "form", "optimum", "evaluations", "seconds"],
        _experiment.Problems.Select(problem => new Entry[]
        {
            problem.Label, problem.Dimension, problem.Id, problem.Variant, Precise(problem.Optimum ?? double.NaN),
            new(null, problem.Evaluations ?? double.NaN, 15), problem.Seconds,
        }));

    public Table Means()
    {
        bool tested = _experiment.Algorithms.Length > 1 && comparison.RankSumCanTell;
        string test = tested
            ? $" By the rank-sum test, {_first} is better than an algorithm marked +, worse than one marked -, and not shown to differ from one marked =."
            : "";
        string origin = comparison.Rows.Any(OriginMarks.Rewards)
            ? $" A problem marked {OriginMarks.Rewarding} rewards a pull toward the origin."
            : "";
        Entry Mean(CellResults[] row, CellResults cell, Verdict? verdict) => new(null, cell.Values.Mean, row.Length > 6 ? 4 : 7)
        {
            Bold = row.Length > 1 && cell.Values.Count > 0 && Comparison.Merit(cell) == row.Min(Comparison.Merit),
            Mark = cell.Count > 0 && cell.Values.Count == 0 ? "infeasible" : SignOf(verdict),
            Tone = verdict switch { Verdict.Win => "bad", Verdict.Loss => "good", _ => null },
        };

        return new(
            "means",
            $"The mean value of the feasible runs, with the best in bold.{test}{origin}",
            ["problem", "dim", .. _experiment.Algorithms.Select(algorithm => algorithm.Label)],
            comparison.Rows.Zip(comparison.Duels, (row, duels) => (Entry[])
                [OriginMarks.Name(row), row[0].Cell.Problem.Dimension, .. row.Zip(
                    duels, (cell, duel) => Mean(row, cell, tested ? duel?.ByRankSum : null))]))
        {
            Colours = tested ? $"A red cell is significantly worse than {_first}, and a green one significantly better." : null,
        };
    }

    public Table Summary() => new(
        "summary",
        $"Best to deviation are of the feasible runs' values. A run is a success if its error is at most {Entry.Rounded(_experiment.Success)}. The time is the median of one run.",
        ["problem", "dim", "algorithm", "runs", "best", "worst", "mean", "median", "deviation", "mean error", "feasible %", "success %", "seconds"],
        Cells.Select(cell => (Entry[])
        [
            .. Place(cell),
            cell.Count,
            Precise(cell.Values.Min),
            Precise(cell.Values.Max),
            Precise(cell.Values.Mean),
            Precise(cell.Values.Median),
            cell.Values.Deviation,
            cell.Values.Mean - cell.Cell.Problem.Optimum,
            100.0 * cell.Values.Count / cell.Count,
            Math.Round(100 * cell.SuccessRate, 10),
            new(null, new Sample(cell.Runs.Select(run => run.Seconds)).Median, 3),
        ]));

    /// <summary>The mean time of a run, over the problems that every algorithm has run.</summary>
    public Table Times()
    {
        double[] seconds = MeanSeconds(comparison);
        return new(
            "times",
            "The mean time of a run over all problems. It is time on the clock, so other work on the machine adds to it.",
            ["algorithm", "seconds", "times the fastest"],
            comparison.Ranked.Select((algorithm, a) =>
                new Entry[] { algorithm.Label, new(null, seconds[a], 3), new(null, seconds[a] / seconds.Min(), 3) }));
    }

    public static double[] MeanSeconds(Comparison comparison) =>
        [.. comparison.Ranked.Select((_, a) => comparison.Complete.Average(row => row[a].Runs.Average(run => run.Seconds)))];

    /// <summary>Null if no problem has constraints.</summary>
    public Table? Designs()
    {
        CellResults[] constrained = [.. Cells.Where(cell => cell.Cell.Problem.Constrained)];
        if (constrained.Length == 0)
        {
            return null;
        }

        return new(
            "designs",
            "The best design that each algorithm found. Its variables are given in full, since a rounded design may break a constraint.",
            ["problem", "dim", "algorithm", "value", "violation", "variables"],
            constrained.Select(cell =>
                (Entry[])[.. Place(cell), new(null, cell.Best!.Value, 10), cell.Best.Violation, $"[{cell.BestPoint}]"]));
    }

    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static Entry[] Place(CellResults cell) => [cell.Cell.Problem.Label, cell.Cell.Problem.Dimension, cell.Cell.Algorithm.Label];

    private static string? SignOf(Verdict? verdict) => verdict switch
    {
        Verdict.Win => "+",
        Verdict.Loss => "-",
        Verdict.Tie => "=",
        _ => null,
    };

    private static Entry Precise(double value) => new(null, value, 7);
}
