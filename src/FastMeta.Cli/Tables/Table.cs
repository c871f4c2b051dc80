namespace FastMeta.Cli.Tables;

/// <summary>The columns that a command asked for, read from a user's file.</summary>
/// <param name="Source">The file, and the sheet if it has any, as messages name it.</param>
/// <param name="Headers">All the file's column names, wanted or not.</param>
/// <param name="RowNumbers">For each data row, its line in the file or its row in the sheet, from 1.</param>
/// <param name="Numbers">The numeric columns, by the name that was asked for.</param>
/// <param name="Labels">The text column, if one was asked for.</param>
/// <param name="Notes">What the user should be told: rows that were left out, and guesses.</param>
internal sealed record Table(
    string Source, string[] Headers, int[] RowNumbers, IReadOnlyDictionary<string, double[]> Numbers, string[] Labels, IReadOnlyList<string> Notes)
{
    public int Count => RowNumbers.Length;

    public double[] this[string name] => Numbers[name];

    /// <summary>Names a data row, counted from 0, for a message.</summary>
    public string Place(int index) => $"{Source}, row {RowNumbers[index]}";

    /// <summary>The table less some data rows, counted from 0.</summary>
    public Table Without(IReadOnlySet<int> rows)
    {
        T[] Kept<T>(T[] column) => [.. column.Where((_, row) => !rows.Contains(row))];
        return rows.Count == 0
            ? this
            : this with
            {
                RowNumbers = Kept(RowNumbers),
                Labels = Kept(Labels),
                Numbers = Numbers.ToDictionary(column => column.Key, column => Kept(column.Value)),
            };
    }
}
