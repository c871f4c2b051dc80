using FastMeta.Shared.Documents;
using FastMeta.Studies.Papers;

namespace FastMeta.Studies.Reports;

/// <summary>The one finding of a report that fits a terminal, with its table.</summary>
internal sealed record Summary(string Verdict, string[][] Rows)
{
    private static readonly string[] WorseColumns =
        ["experiment", "algorithm", "problem", "dim", "median before", "median now", "adjusted p"];

    public static Summary Of(Baseline? baseline, Reproduction? reproduction, IReadOnlyList<Comparison> comparisons)
    {
        if (baseline is not null)
        {
            return new Summary(baseline.Verdict, TextOf(new Table("", "", WorseColumns, baseline.Worse.Select(EntriesOf))));
        }

        if (reproduction is not null)
        {
            return new Summary(reproduction.Verdict, TextOf(reproduction.Counts()));
        }

        if (comparisons is [{ Ranking: { } ranking } only])
        {
            string legend = only.Ranked.Any(OriginMarks.IsDrawn)
                ? $"{OriginMarks.Drawn} marks an algorithm that is strongly drawn to the origin.{Environment.NewLine}"
                : "";
            return new Summary(legend + Findings.Of(only), TextOf(new TestTables(only).Friedman(ranking).ForPeople()));
        }

        return new Summary("", []);
    }

    private static Entry[] EntriesOf(WorseCell cell) =>
        [cell.Experiment, cell.Algorithm, cell.Problem, cell.Dimension, new(null, cell.Before, 7), new(null, cell.Now, 7), cell.P];

    private static string[][] TextOf(Table table)
    {
        string[][] rows = [.. table.Rows.Select(row => Array.ConvertAll(row, entry => entry.Shown))];
        return rows.Length == 0 ? [] : [[.. table.Columns], .. rows];
    }
}
