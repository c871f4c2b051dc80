namespace FastMeta.Cli.Tables;

/// <summary>The rows that are not read as data, by the reason. Each reason becomes one note.</summary>
internal sealed class LeftOut
{
    private readonly OrderedDictionary<string, List<int>> _rows = [];

    /// <summary>Row numbers for a message: all of a few, or the first and last of many.</summary>
    public static string List(IReadOnlyList<int> rows) =>
        rows.Count <= 10 ? string.Join(", ", rows) : $"{string.Join(", ", rows.Take(3))}, ..., {rows[^1]}";

    /// <param name="reason">Words that follow "left out 2 rows".</param>
    /// <param name="rows">The rows' numbers.</param>
    public void Add(string reason, params IEnumerable<int> rows)
    {
        foreach (int row in rows)
        {
            _rows.TryAdd(reason, []);
            _rows[reason].Add(row);
        }
    }

    public IEnumerable<string> Notes(string source) =>
        _rows.Select(group =>
            $"{source}: left out {Numbers.Count(group.Value.Count, "row")} {group.Key} ({List([.. group.Value.Order()])}).");
}
