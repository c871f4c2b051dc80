using FastMeta.Studies.Plans;
using FastMeta.Studies.Storage;

namespace FastMeta.Studies.Reports;

/// <summary>How the first algorithm fared against another.</summary>
internal enum Verdict
{
    Win,
    Tie,
    Loss,
}

/// <summary>The first algorithm against another on one problem.</summary>
internal sealed record Duel(RankSumResult RankSum, Verdict ByRankSum, SignedRankResult SignedRank, Verdict BySignedRank);

/// <summary>The results of one experiment, with the tests between its algorithms.</summary>
internal sealed class Comparison
{
    public const double Alpha = 0.05;

    /// <summary>With fewer values the normal approximation finds too much, and the tests are exact.</summary>
    public const int LeastApproximated = 10;

    private const int LeastPairs = 6;

    public Comparison(Experiment experiment, Results results)
    {
        CellResults[] cells = [.. results.Cells.Where(cell => ReferenceEquals(cell.Cell.Experiment, experiment))];
        HashSet<AlgorithmEntry> withRuns = [.. cells.Where(cell => cell.Count > 0).Select(cell => cell.Cell.Algorithm)];
        bool IsShown(AlgorithmEntry algorithm) => !algorithm.IsRetired || withRuns.Contains(algorithm);

        Experiment = experiment with { Algorithms = [.. experiment.Algorithms.Where(IsShown)] };
        Ranked = [.. experiment.Algorithms.TakeWhile(algorithm => !algorithm.IsRetired)];
        Rows = [.. cells.Where(cell => IsShown(cell.Cell.Algorithm))
            .Chunk(Experiment.Algorithms.Length)
            .Where(row => row.Any(cell => cell.Count > 0))];
        Duels = [.. Rows.Select(row =>
            row.Select((cell, a) => a == 0 || cell.Cell.Problem.IsRetired ? null : Fight(row[0], cell)).ToArray())];
    }

    private Comparison(Comparison whole, Func<CellResults[], bool> chosen)
    {
        int[] kept = [.. Enumerable.Range(0, whole.Rows.Length).Where(row => chosen(whole.Rows[row]))];
        Experiment = whole.Experiment;
        Ranked = whole.Ranked;
        Rows = [.. kept.Select(row => whole.Rows[row])];
        Duels = [.. kept.Select(row => whole.Duels[row])];
    }

    /// <summary>The plan's own algorithms, which come first. Retired ones would shift their ranks, and may lack whole problems.</summary>
    public AlgorithmEntry[] Ranked { get; }

    public Experiment Experiment { get; }

    /// <summary>A row for each problem that has a finished run, with a cell for each algorithm.</summary>
    public CellResults[][] Rows { get; }

    /// <summary>The cells of the <see cref="Ranked"/> algorithms, in the rows where each has a finished run.</summary>
    public CellResults[][] Complete => field ??=
        [.. Rows.Select(row => row[..Ranked.Length]).Where(row => row.All(cell => cell.Count > 0 && !cell.Cell.IsRetired))];

    /// <summary>Laid out as <see cref="Rows"/>; null for the first algorithm, and where either has no run.</summary>
    public Duel?[][] Duels { get; }

    public FriedmanResult? Ranking =>
        field ??= Complete.Length > 0 && Ranked.Length > 1 ? Friedman.Test([.. Complete.Select(Places)]) : null;

    /// <summary>The comparison without the problems that reward the origin; null if that leaves all of them or none.</summary>
    public Comparison? AwayFromOrigin
    {
        get
        {
            var rest = new Comparison(this, row => !OriginMarks.Rewards(row));
            return rest.Ranking is not null && rest.Complete.Length < Complete.Length ? rest : null;
        }
    }

    /// <summary>The comparison on each group of problems that the plan names.</summary>
    public IEnumerable<(string Name, Comparison Comparison)> Groups =>
        from name in Experiment.Problems.Select(problem => problem.Group).OfType<string>().Distinct()
        select (name, new Comparison(this, row => row[0].Cell.Problem.Group == name));

    // Below these sizes, even a clean sweep has a p-value above 5%.
    public bool RankSumCanTell => MostRuns >= 4;

    public bool SignedRankCanTell => MostRuns >= LeastPairs;

    public bool OverProblemsCanTell => Rows.Length >= LeastPairs;

    public bool HolmCanTell => Ranking is { } ranking
        && Holm.Compare(ranking with { MeanRanks = [.. Ranked.Select((_, place) => place + 1.0)] }, Alpha).Any(test => test.Reject);

    private int MostRuns => Rows.Select(row => row[0].Count).DefaultIfEmpty().Max();

    /// <summary>What cells are ordered by: first their share of infeasible runs, then the mean of the others.</summary>
    public static (double Infeasible, double Mean) Merit(CellResults cell) =>
        (1 - (cell.Values.Count / (double)Math.Max(1, cell.Count)), double.IsNaN(cell.Values.Mean)
            ? double.PositiveInfinity
            : cell.Values.Mean);

    /// <summary>Wins, ties and losses of the first algorithm against another.</summary>
    public IEnumerable<int> Tally(int algorithm, Func<Duel, Verdict> test) =>
        Enum.GetValues<Verdict>().Select(verdict => Duels.Count(row => row[algorithm] is { } duel && test(duel) == verdict));

    /// <summary>The signed-rank test over the problems, of the first algorithm's means against another's.</summary>
    public SignedRankResult OverProblems(int algorithm)
    {
        CellResults[][] rows = [.. Rows.Where(row => row[0].Count > 0 && row[algorithm].Count > 0 && !row[0].Cell.IsRetired)];
        double[] Means(int a) => [.. rows.Select(row => Merit(row[a]) is (0, var mean) ? mean : double.PositiveInfinity)];
        return SignedRank(Means(0), Means(algorithm));
    }

    private static SignedRankResult SignedRank(double[] a, double[] b) =>
        a.Length < LeastApproximated ? Wilcoxon.SignedRank(a, b) with { P = Wilcoxon.ExactSignedRank(a, b) } : Wilcoxon.SignedRank(a, b);

    private static double[] Places(CellResults[] row) =>
        [.. row.Select(cell => (double)row.Count(other => Merit(other).CompareTo(Merit(cell)) < 0))];

    private static Duel? Fight(CellResults first, CellResults other)
    {
        if (first.Count == 0 || other.Count == 0)
        {
            return null;
        }

        static Verdict Judge(double p, bool firstIsSmaller) => p >= Alpha ? Verdict.Tie : firstIsSmaller ? Verdict.Win : Verdict.Loss;

        RankSumResult rankSum = Wilcoxon.RankSum(first.Scores, other.Scores);
        if (Math.Max(first.Count, other.Count) < LeastApproximated)
        {
            rankSum = rankSum with { P = Wilcoxon.ExactRankSum(first.Scores, other.Scores) };
        }

        RunRecord[] paired = [.. first.Runs.Where(run => other[run.Run] is not null)];
        SignedRankResult signedRank = SignedRank([.. paired.Select(run => run.Score)], [.. paired.Select(run => other[run.Run]!.Score)]);
        Verdict byRankSum = Judge(rankSum.P, rankSum.U < first.Count * (other.Count / 2.0));
        Verdict bySignedRank = Judge(signedRank.P, signedRank.WMinus > signedRank.WPlus);
        return new Duel(rankSum, byRankSum, signedRank, bySignedRank);
    }
}
