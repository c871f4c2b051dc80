using FastMeta.Shared;
using FastMeta.Shared.Documents;
using FastMeta.Studies.Plans;
using FastMeta.Studies.Storage;
using static FastMeta.Studies.Reports.ExperimentTables;

namespace FastMeta.Studies.Reports;

/// <summary>
/// Sets each cell against the same cell of an earlier study, by a one-sided rank-sum test. If no cell became worse, Benjamini and
/// Hochberg's procedure holds the chance of any alarm to 5%, however many there are. Unlike Holm's, it finds many cells that are all a little short of proof.
/// </summary>
internal sealed class Baseline
{
    private readonly List<string> _warnings = [];
    private readonly (CellResults Now, CellResults Before, double P, double Adjusted)[] _changed;
    private readonly int _compared;

    /// <exception cref="InvalidDataException">The studies have no cell in common, so nothing could ever be found worse.</exception>
    public Baseline(Results current, Results baseline, string name)
    {
        (CellResults Now, CellResults Before)[] pairs = Pair(current, baseline);
        if (pairs.Length == 0)
        {
            throw new InvalidDataException(
                $"The baseline {name} has no finished cell in common with this study: the same algorithm on the same problem and dimension.");
        }

        _compared = pairs.Length;

        // A cell with the very same results cannot raise an alarm, so it need not make the test stricter for the others.
        (CellResults Now, CellResults Before)[] changed = [.. pairs.Where(pair => !pair.Now.Scores.SequenceEqual(pair.Before.Scores))];
        double[] p = [.. changed.Select(pair => Wilcoxon.RankSum(pair.Before.Scores, pair.Now.Scores).PLess)];
        double[] adjusted = AdjustForDiscoveries(p);
        _changed = [.. changed.Select((pair, i) => (pair.Now, pair.Before, p[i], adjusted[i])).OrderBy(test => test.Item3)];

        Warn(Planned(current).Count(cell => cell.Count > 0) - pairs.Length, "of this study had no counterpart in the baseline");
        Warn(
            Planned(baseline).Count(cell => cell.Count > 0) - pairs.DistinctBy(pair => pair.Before).Count(),
            "of the baseline had no counterpart in this study");

        int Differing(Func<Cell, object?> trait) => pairs.Count(pair => !Equals(trait(pair.Now.Cell), trait(pair.Before.Cell)));
        Warn(Differing(cell => cell.Problem.Budget), "had another budget in the baseline");
        Warn(Differing(cell => cell.Experiment.Measure), "had another measure in the baseline");
        Warn(Differing(cell => cell.Problem.Fingerprint), "had other bounds or values of the objective in the baseline");
        Warn(Differing(cell => cell.Algorithm.Revision), "had another revision of the algorithm in the baseline");

        int undecidable = _changed.Count(test =>
            !IsWorse(test.Adjusted) && !IsWorse(LeastP(test.Before.Count, test.Now.Count) * changed.Length));
        Warn(undecidable, "had too few runs for a change in one cell alone to be significant");
    }

    public IReadOnlyList<string> Warnings => _warnings;

    public string Verdict =>
        $"Against the baseline, {Worse.Count} of {Count(_compared, "cell")} became significantly worse, "
        + $"and {_compared - _changed.Length} gave the very same results.";

    public IReadOnlyList<WorseCell> Worse => field ??=
    [
        .. from test in _changed
           where IsWorse(test.Adjusted)
           let cell = test.Now.Cell
           select new WorseCell(
               cell.Experiment.Name, cell.Algorithm.Label, cell.Problem.Label, cell.Problem.Dimension,
               Median(test.Before), Median(test.Now), test.Adjusted),
    ];

    public Table Table() => new(
        "baseline",
        "The cells whose results changed, by a one-sided rank-sum test with Benjamini and Hochberg's correction, at the 5% level.",
        ["experiment", "algorithm", "problem", "dim", "median before", "median now", "p", "adjusted p", "verdict"],
        _changed.Select(test => new Entry[]
        {
            test.Now.Cell.Experiment.Name, test.Now.Cell.Algorithm.Label, test.Now.Cell.Problem.Label, test.Now.Cell.Problem.Dimension,
            new(null, Median(test.Before), 7), new(null, Median(test.Now), 7), test.P, test.Adjusted,
            IsWorse(test.Adjusted) ? new Entry("worse") { Tone = "bad" } : "not shown to be worse",
        }));

    public static double[] AdjustForDiscoveries(double[] p)
    {
        double[] adjusted = new double[p.Length];
        double least = 1;
        int rank = p.Length;
        foreach ((int index, double value) in p.Index().OrderByDescending(entry => entry.Item))
        {
            least = Math.Min(least, value * p.Length / rank);
            adjusted[index] = least;
            rank--;
        }

        return adjusted;
    }

    private static IEnumerable<CellResults> Planned(Results results) => results.Cells.Where(cell => !cell.Cell.IsRetired);

    private static bool IsWorse(double adjustedP) => adjustedP <= Comparison.Alpha;

    private static double Median(CellResults cell) => new Sample(cell.Scores).Median;

    private static double LeastP(int before, int now) =>
        Wilcoxon.RankSum([.. Enumerable.Range(0, before).Select(i => (double)i)], [.. Enumerable.Range(before, now).Select(i => (double)i)]).PLess;

    /// <summary>By labels; failing that by ids, where they leave no doubt.</summary>
    private static (CellResults Now, CellResults Before)[] Pair(Results current, Results baseline)
    {
        static object Ids(CellResults cell) =>
            (cell.Cell.Algorithm.Id, cell.Cell.Problem.Id, cell.Cell.Problem.Dimension, cell.Cell.Problem.Variant);

        var byPlace = Planned(baseline).ToDictionary(cell => cell.Cell.Place);
        ILookup<object, CellResults> oldByIds = Planned(baseline).ToLookup(Ids);
        ILookup<object, CellResults> newByIds = Planned(current).ToLookup(Ids);
        CellResults? OnlyWith(object ids) => oldByIds[ids].Count() == 1 && newByIds[ids].Count() == 1 ? oldByIds[ids].First() : null;
        return
        [
            .. from now in Planned(current)
               let before = byPlace.GetValueOrDefault(now.Cell.Place) ?? OnlyWith(Ids(now))
               where now.Count > 0 && before?.Count > 0
               select (now, before),
        ];
    }

    private void Warn(int cells, string what)
    {
        if (cells > 0)
        {
            _warnings.Add($"{Count(cells, "cell")} {what}.");
        }
    }
}
