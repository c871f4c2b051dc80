using FastMeta.Shared.Documents;
using FastMeta.Studies.Plans;
using FastMeta.Studies.Storage;
using static FastMeta.Studies.Reports.ExperimentTables;

namespace FastMeta.Studies.Reports;

/// <summary>Says in a few sentences what an experiment shows, and no more than its tests bear out.</summary>
internal static class Findings
{
    private const int MostNamed = 6;

    public static string Of(Comparison comparison)
    {
        if (comparison.Ranking is not { } ranking)
        {
            return Successes(comparison);
        }

        int[] leaders = Leaders(ranking);
        string lead = $"{Lead(comparison, leaders)} over {Count(ranking.Problems, "problem")}, with a mean rank of {Entry.Rounded(ranking.MeanRanks[ranking.Best], 3)}.";
        string[] sentences =
            [lead, Certainty(comparison, ranking, leaders), Origin(comparison, leaders), PlaceOfFirst(comparison, ranking)];
        return string.Join(' ', sentences.Where(sentence => sentence.Length > 0));
    }

    private static int[] Leaders(FriedmanResult ranking) =>
        [.. Enumerable.Range(0, ranking.MeanRanks.Count).Where(a => ranking.MeanRanks[a] == ranking.MeanRanks[ranking.Best])];

    private static string Lead(Comparison comparison, int[] leaders) =>
        $"{Names(comparison, leaders)} {(leaders.Length == 1 ? "ranks" : "rank")} best";

    /// <summary>The first algorithm is the one that the study is about.</summary>
    private static string PlaceOfFirst(Comparison comparison, FriedmanResult ranking)
    {
        int place = 1 + ranking.MeanRanks.Count(rank => rank < ranking.MeanRanks[0]);
        return place == 1 || comparison.Ranked.Length == 2
            ? ""
            : $"{comparison.Ranked[0].Label} takes place {place} of {comparison.Ranked.Length}.";
    }

    private static string Certainty(Comparison comparison, FriedmanResult ranking, int[] leaders)
    {
        if (leaders.Length == comparison.Ranked.Length)
        {
            return "";
        }

        if (!comparison.HolmCanTell)
        {
            return "That is too few problems for a test of the ranks.";
        }

        int[] close = [.. Holm.Compare(ranking, Comparison.Alpha)
            .Where(test => !test.Reject)
            .OrderBy(test => test.Z)
            .Select(test => test.Algorithm)
            .Except(leaders)];
        return close.Length == 0 ? "All others are significantly worse." : $"The lead over {Names(comparison, close)} is not significant.";
    }

    private static string Origin(Comparison comparison, int[] leaders)
    {
        int[] drawn = [.. leaders.Where(a => OriginMarks.IsDrawn(comparison.Ranked[a]))];
        int rewarding = comparison.Complete.Count(OriginMarks.Rewards);
        if (drawn.Length == 0 || rewarding == 0)
        {
            return "";
        }

        string warning = $"{Names(comparison, drawn)} {(drawn.Length == 1 ? "is" : "are")} strongly drawn to the origin";
        if (comparison.AwayFromOrigin?.Ranking is not { } rest)
        {
            return $"But {warning}, which pays on every problem here, so the rank says little about others.";
        }

        string outcome = Leaders(rest).SequenceEqual(leaders) ? "the lead holds" : Lead(comparison, Leaders(rest));
        return $"{warning}, which pays on {rewarding} of the problems. Without those, {outcome}.";
    }

    private static string Successes(Comparison comparison)
    {
        if (comparison.Complete.Length == 0)
        {
            return comparison.Rows.Length == 0 ? "No run has finished." : "No problem has a finished run of every algorithm yet.";
        }

        CellResults[] known = [.. comparison.Complete.Select(row => row[0]).Where(cell => cell.Cell.Problem.Optimum is not null)];
        AlgorithmEntry only = comparison.Ranked[0];
        if (known.Length == 0)
        {
            return $"{only.Label} has no rival and no known optimum to be measured against.";
        }

        string share = Entry.Rounded(100 * known.Average(cell => cell.SuccessRate), 3);
        return $"{only.Label} comes within {Entry.Rounded(comparison.Experiment.Success)} of the optimum in {share}% of its runs on {Count(known.Length, "problem")}.";
    }

    private static string Names(Comparison comparison, int[] algorithms)
    {
        List<string> names = [.. algorithms.Take(MostNamed).Select(a => comparison.Ranked[a].Label)];
        if (algorithms.Length > MostNamed)
        {
            names.Add($"{algorithms.Length - MostNamed} more");
        }

        return names.Count == 1 ? names[0] : $"{string.Join(", ", names[..^1])} and {names[^1]}";
    }
}
