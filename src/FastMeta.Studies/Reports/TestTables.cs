using FastMeta.Shared.Documents;
using static FastMeta.Studies.Reports.ExperimentTables;

namespace FastMeta.Studies.Reports;

/// <summary>The ranks and tests of a comparison. A test that is too small ever to be significant is withheld, since its ties would read as findings.</summary>
internal sealed class TestTables(Comparison comparison)
{
    private const string Elsewhere = "mean rank away from the origin";

    private static readonly string[] HolmColumns = ["z", "p", "Holm threshold", "adjusted p", "against the best"];
    private static readonly string[] RankSumTally = ["rank-sum wins", "rank-sum ties", "rank-sum losses"];
    private static readonly string[] SignedRankTally = ["signed-rank wins", "signed-rank ties", "signed-rank losses"];
    private static readonly string[] OverProblems = ["R+", "R-", "p over problems"];
    private static readonly string[] RankSumColumns = ["U", "rank-sum p", "rank-sum verdict"];
    private static readonly string[] SignedRankColumns = ["R+", "R-", "signed-rank p", "signed-rank verdict"];

    private readonly string _first = comparison.Experiment.Algorithms[0].Label;

    /// <summary>Names the tests that are left out; empty if none is.</summary>
    public string Omissions
    {
        get
        {
            string[] omitted =
            [
                .. Unless(comparison.RankSumCanTell, ["the rank-sum test, which needs 4 runs"]),
                .. Unless(comparison.SignedRankCanTell, ["the signed-rank test on each problem, which needs 6 runs"]),
                .. Unless(comparison.OverProblemsCanTell, ["the signed-rank test over the problems, which needs 6 of them"]),
                .. Unless(comparison.HolmCanTell, ["Holm's procedure, which needs more problems"]),
            ];
            return omitted.Length == 0 ? "" : $"Left out, since no result could make them significant at 5%: {string.Join("; ", omitted)}.";
        }
    }

    public Table Friedman(FriedmanResult ranking)
    {
        FriedmanResult? away = comparison.AwayFromOrigin?.Ranking;
        Entry[] Row(int algorithm, params Entry[] test) =>
            [OriginMarks.Name(comparison.Ranked[algorithm]), ranking.MeanRanks[algorithm], .. test, away?.MeanRanks[algorithm]];
        Entry[] Tested(HolmComparison test) =>
            Row(
                test.Algorithm,
                test.Z,
                test.P,
                test.Threshold,
                test.AdjustedP,
                test.Reject ? new Entry("worse") { Tone = "bad" } : "not shown to differ");

        string tests = !comparison.HolmCanTell ? "." : $": chi-squared {Entry.Rounded(ranking.Statistic)}, p = {Entry.Rounded(ranking.P, 3)}. "
            + "Holm's procedure sets each algorithm against the best-ranked one, at the 5% level.";
        string drawn = comparison.Ranked.Any(OriginMarks.IsDrawn)
            ? $" An algorithm marked {OriginMarks.Drawn} is strongly drawn to the origin."
            : "";
        string rest = away is null
            ? ""
            : $" The last column ranks only the {Count(away.Problems, "problem")} left without those that reward the origin.";
        return new(
            "friedman",
            $"Friedman ranks of the means over {Count(ranking.Problems, "problem")}{tests}{drawn}{rest}",
            ["algorithm", "mean rank", .. HolmColumns, Elsewhere],
            [
                Row(ranking.Best, double.NaN, double.NaN, double.NaN, double.NaN, "best"),
                .. Holm.Compare(ranking, Comparison.Alpha).OrderBy(test => test.Z).Select(Tested),
            ])
        {
            Withheld = [.. Unless(comparison.HolmCanTell, HolmColumns), .. Unless(away is not null, [Elsewhere])],
        };
    }

    public Table Wins()
    {
        Entry[] Row(int rival)
        {
            SignedRankResult test = comparison.OverProblems(rival);
            return
            [
                OriginMarks.Name(comparison.Experiment.Algorithms[rival]),
                .. comparison.Tally(rival, duel => duel.ByRankSum),
                .. comparison.Tally(rival, duel => duel.BySignedRank),
                new(null, test.WMinus, 10), new(null, test.WPlus, 10), test.P,
            ];
        }

        string tallies = comparison.RankSumCanTell
            ? $"Wins, ties and losses of {_first} by Wilcoxon's tests on each problem, at the 5% level. "
            : "";
        string over = comparison.OverProblemsCanTell
            ? $"In the signed-rank test of the means over all problems, R+ adds up the ranks of those on which {_first} is better." : "";
        return new(
            "wins",
            (tallies + over).TrimEnd(),
            [$"{_first} against", .. RankSumTally, .. SignedRankTally, .. OverProblems],
            Enumerable.Range(1, comparison.Experiment.Algorithms.Length - 1).Select(Row))
        {
            Withheld =
            [
                .. Unless(comparison.RankSumCanTell, RankSumTally),
                .. Unless(comparison.SignedRankCanTell, SignedRankTally),
                .. Unless(comparison.OverProblemsCanTell, OverProblems),
            ],
        };
    }

    public Table OnEachProblem() => new(
        "wilcoxon",
        $"{_first} against each other algorithm on each problem. The tests are two-sided, and rank an infeasible run last. "
            + (comparison.SignedRankCanTell ? "The signed-rank test pairs runs of the same number. " : "")
            + $"From {Comparison.LeastApproximated} runs on they use the normal approximation, the rank-sum test with a continuity correction; below that they are exact.",
        ["problem", "dim", $"{_first} against", .. RankSumColumns, .. SignedRankColumns],
        from pair in comparison.Rows.SelectMany(row => row).Zip(comparison.Duels.SelectMany(row => row))
        let duel = pair.Second
        where duel is not null
        select (Entry[])
        [
            .. Place(pair.First), new(null, duel.RankSum.U, 10), duel.RankSum.P, Word(duel.ByRankSum),
            new(null, duel.SignedRank.WMinus, 10), new(null, duel.SignedRank.WPlus, 10), duel.SignedRank.P, Word(duel.BySignedRank),
        ])
    {
        Withheld = [.. Unless(comparison.RankSumCanTell, RankSumColumns), .. Unless(comparison.SignedRankCanTell, SignedRankColumns)],
    };

    private static string[] Unless(bool condition, string[] items) => condition ? [] : items;

    private static Entry Word(Verdict verdict) => $"{verdict}".ToLowerInvariant();
}
