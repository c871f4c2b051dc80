using FastMeta.Studies.Documents;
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
            problem.Label, problem.Dimension, problem.Id, problem.Variant, Precise(problem.Optimum ?? double.NaN), new(null, problem.Evaluations ?? double.NaN, 15), problem.Seconds,
        }));

    public Table Friedman(FriedmanResult ranking)
    {
        IReadOnlyList<HolmComparison> holm = Holm.Compare(ranking, Comparison.Alpha);
        Entry Name(int algorithm) => _experiment.Algorithms[algorithm].Label;
        return new(
            "friedman",
            Invariant($"Friedman ranks of the means over {Count(ranking.Problems, "problem")}: chi-squared {Entry.Rounded(ranking.Statistic)}, p = {Entry.Rounded(ranking.P, 3)}. ")
                + "Holm's procedure sets each algorithm against the best-ranked one, at the 5% level.",
            ["algorithm", "mean rank", "z", "p", "Holm threshold", "adjusted p", "against the best"],
            [
                [Name(ranking.Best), ranking.MeanRanks[ranking.Best], double.NaN, double.NaN, double.NaN, double.NaN, "best"],
                .. holm.OrderBy(test => test.Z).Select(test => new Entry[]
                {
                    Name(test.Algorithm), ranking.MeanRanks[test.Algorithm], test.Z, test.P, test.Threshold, test.AdjustedP,
                    test.Reject ? new Entry("worse") { Tone = "bad" } : "not shown to differ",
                }),
            ]);
    }

    public Table Wins() => new(
        "wins",
        $"Wins, ties and losses of {_first} by Wilcoxon's rank-sum test and by his signed-rank test, on each problem at the 5% level. "
            + $"Then the signed-rank test of the means over all problems, where R+ adds up the ranks of those on which {_first} is better.",
        [$"{_first} against", "rank-sum wins", "rank-sum ties", "rank-sum losses", "signed-rank wins", "signed-rank ties", "signed-rank losses", "R+", "R-", "p over problems"],
        _experiment.Algorithms.Index().Skip(1).Select(rival => (rival.Index, rival.Item.Label, Test: comparison.OverProblems(rival.Index))).Select(rival => (Entry[])
        [
            rival.Label, .. comparison.Tally(rival.Index, duel => duel.ByRankSum), .. comparison.Tally(rival.Index, duel => duel.BySignedRank),
            new(null, rival.Test.WMinus, 10), new(null, rival.Test.WPlus, 10), rival.Test.P,
        ]));

    public Table Means() => new(
        "means",
        "The mean value of the feasible runs, with the best in bold."
            + (_experiment.Algorithms.Length > 1 ? $" By the rank-sum test, {_first} is better than an algorithm marked +, and worse than one marked -." : ""),
        ["problem", "dim", .. _experiment.Algorithms.Select(algorithm => algorithm.Label)],
        comparison.Rows.Zip(comparison.Duels, (row, duels) => (Entry[])
        [
            row[0].Cell.Problem.Label,
            row[0].Cell.Problem.Dimension,
            .. row.Zip(duels, (cell, duel) => new Entry(null, cell.Values.Mean, row.Length > 6 ? 4 : 7)
            {
                Bold = row.Length > 1 && cell.Values.Count > 0 && Comparison.Merit(cell) == row.Min(Comparison.Merit),
                Mark = cell.Count > 0 && cell.Values.Count == 0 ? "infeasible" : duel?.ByRankSum switch { Verdict.Win => "+", Verdict.Loss => "-", Verdict.Tie => "=", _ => null },
                Tone = duel?.ByRankSum switch { Verdict.Win => "bad", Verdict.Loss => "good", _ => null },
            }),
        ]));

    public Table Summary() => new(
        "summary",
        $"Best to deviation are of the feasible runs' values. A run is a success if its error is at most {Entry.Rounded(_experiment.Success)}. The time is the median of one run.",
        ["problem", "dim", "algorithm", "runs", "best", "worst", "mean", "median", "deviation", "mean error", "feasible %", "success %", "seconds"],
        Cells.Select(cell => (Entry[])
        [
            .. Place(cell), cell.Count, Precise(cell.Values.Min), Precise(cell.Values.Max), Precise(cell.Values.Mean), Precise(cell.Values.Median), cell.Values.Deviation,
            cell.Values.Mean - cell.Cell.Problem.Optimum,
            100.0 * cell.Values.Count / cell.Count,
            cell.Cell.Problem.Optimum is { } optimum ? 100.0 * cell.Scores.Count(score => score - optimum <= _experiment.Success) / cell.Count : double.NaN,
            new(null, new Sample(cell.Runs.Select(run => run.Seconds)).Median, 3),
        ]));

    public Table Tests() => new(
        "wilcoxon",
        $"{_first} against each other algorithm on each problem. The signed-rank test pairs runs of the same number. Both tests are two-sided and rank an infeasible run last. "
            + $"From {Comparison.LeastApproximated} runs on they use the normal approximation, the rank-sum test with a continuity correction; below that they are exact.",
        ["problem", "dim", $"{_first} against", "U", "rank-sum p", "rank-sum verdict", "R+", "R-", "signed-rank p", "signed-rank verdict"],
        comparison.Rows.SelectMany(row => row).Zip(comparison.Duels.SelectMany(row => row)).Where(pair => pair.Second is not null).Select(pair => (Entry[])
        [
            .. Place(pair.First), new(null, pair.Second!.RankSum.U, 10), pair.Second.RankSum.P, Word(pair.Second.ByRankSum),
            new(null, pair.Second.SignedRank.WMinus, 10), new(null, pair.Second.SignedRank.WPlus, 10), pair.Second.SignedRank.P, Word(pair.Second.BySignedRank),
        ]));

    /// <summary>Null if no problem has constraints.</summary>
    public Table? Designs() => !Cells.Any(cell => cell.Cell.Problem.Constrained) ? null : new(
        "designs",
        "The best design that each algorithm found. Its variables are given in full, since a rounded design may break a constraint.",
        ["problem", "dim", "algorithm", "value", "violation", "variables"],
        Cells.Where(cell => cell.Cell.Problem.Constrained).Select(cell => (Entry[])[.. Place(cell), new(null, cell.Best!.Value, 10), cell.Best.Violation, $"[{cell.BestPoint}]"]));

    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    private static Entry[] Place(CellResults cell) => [cell.Cell.Problem.Label, cell.Cell.Problem.Dimension, cell.Cell.Algorithm.Label];

    private static Entry Precise(double value) => new(null, value, 7);

    private static Entry Word(Verdict verdict) => $"{verdict}".ToLowerInvariant();
}
