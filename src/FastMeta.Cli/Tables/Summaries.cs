namespace FastMeta.Cli.Tables;

/// <summary>
/// Finds rows of totals, means and the like. A label raises the suspicion, and the numbers must bear it out, since SD is also a
/// state and Max a name.
/// </summary>
internal sealed class Summaries
{
    public const string Reason = "of totals or other statistics";
    private const int LongestRun = 12, LongestUnlabelledRun = 3;

    private readonly List<(int Index, Statistic Statistic)> _labelled = [];
    private int _lastSummaryRow = -1;

    /// <summary>Notes the label of the row that is about to become the data's row of this index.</summary>
    public void Look(GridRow row, int index)
    {
        if (Statistic.NamedIn(row) is { } statistic)
        {
            _labelled.Add((index, statistic));
            _lastSummaryRow = statistic.IsUnmistakable || _lastSummaryRow == row.Number - 1 ? row.Number : _lastSummaryRow;
        }
    }

    /// <summary>Whether a row that lacks a number is a summary: its label may stand where the number would.</summary>
    public bool IsUnreadableSummary(GridRow row, int previousRow)
    {
        bool isSummary = Statistic.NamedIn(row) is { } statistic
            && (statistic.IsUnmistakable || _lastSummaryRow == previousRow || row.Number > previousRow + 1);
        _lastSummaryRow = isSummary ? row.Number : _lastSummaryRow;
        return isSummary;
    }

    public Table RemoveFrom(Table table, LeftOut leftOut, List<string> notes)
    {
        var removed = new HashSet<int>();
        var doubtful = new List<int>();
        HashSet<int> labelled = [.. _labelled.Select(row => row.Index)];
        int sectionStart = 0;
        foreach (var run in Runs())
        {
            // A run sums up the rows since the last one. The last may also sum up all, and one at the top those below.
            int first = run[0].Index, end = run[^1].Index + 1;
            bool isAtAnEnd = first == 0 || end == table.Count;
            int[] section = [.. Enumerable.Range(sectionStart, first - sectionStart)];
            int[] all = isAtAnEnd ? [.. Enumerable.Range(0, table.Count).Where(row => !labelled.Contains(row))] : [];
            if (run.Count <= LongestRun
                && run.Exists(row => row.Statistic.Holds(table, row.Index, section) || row.Statistic.Holds(table, row.Index, all)))
            {
                removed.UnionWith(run.Select(row => row.Index));
            }
            else
            {
                doubtful.AddRange(run.Where(row => row.Statistic.IsUnmistakable || end == table.Count)
                    .Select(row => table.RowNumbers[row.Index]));
            }

            sectionStart = end;
        }

        // Under a label that is not known, or none, a mean near the end starts a summary too.
        int[] last = [.. Enumerable.Range(0, table.Count).TakeLast(LongestUnlabelledRun).Where(row => !labelled.Contains(row))];
        doubtful.AddRange(last.SkipWhile(row => !Statistic.SumsUp(table, row)).Select(row => table.RowNumbers[row]));
        doubtful.Sort();

        if (doubtful.Count > 0)
        {
            notes.Add($"{table.Source}: {Numbers.Count(doubtful.Count, "row")} may hold totals or other statistics, but counted as data ({LeftOut.List(doubtful)}).");
        }

        leftOut.Add(Reason, removed.Select(row => table.RowNumbers[row]));
        return table.Without(removed);
    }

    /// <summary>The labelled rows, in groups of neighbours.</summary>
    private IEnumerable<List<(int Index, Statistic Statistic)>> Runs() =>
        _labelled.Select((row, order) => (Row: row, Run: row.Index - order))
            .GroupBy(each => each.Run, each => each.Row)
            .Select(run => run.ToList());
}
