namespace FastMeta.Cli.Tables;

/// <summary>The layout of R's write.table, in which each row starts with a name that the header has no cell for.</summary>
internal static class RowNames
{
    /// <summary>Whether every row has one cell more than the header, and the first can be a name.</summary>
    public static bool Lead(Header header, IEnumerable<GridRow> rows)
    {
        bool hasRows = false;
        foreach (GridRow row in rows.Where(row => !row.IsEmpty))
        {
            if (row.Cells.Count != header.Names.Length + 1 || !CanBeName(row[0], header.Separator))
            {
                return false;
            }

            hasRows = true;
        }

        return hasRows;
    }

    public static IEnumerable<GridRow> Remove(IEnumerable<GridRow> rows)
    {
        foreach (GridRow row in rows.Where(row => !row.IsEmpty))
        {
            row.Cells.RemoveAt(0);
            yield return row;
        }
    }

    // A cell too many also comes of a decimal comma between commas, and of a date and its time between blanks.
    private static bool CanBeName(Cell cell, char? separator) => cell.IsQuoted || Reading.Of(cell) switch
    {
        null => true,
        { Kind: ValueKind.Number, Number.Mark: null } => separator != ',',
        _ => false,
    };
}
