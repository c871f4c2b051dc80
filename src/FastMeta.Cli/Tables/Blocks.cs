namespace FastMeta.Cli.Tables;

/// <summary>Follows a table whose header comes again. Its blocks may be other measurements, so they are never merged unasked.</summary>
internal sealed class Blocks(Grid grid, TableRequest request, List<string> notes)
{
    private readonly List<int> _headerRows = [grid.Header.Row];
    private readonly int _wanted = request.Block ?? 1;

    /// <summary>Whether the rows that come now are to be read.</summary>
    public bool IsReading => _wanted == TableRequest.AllBlocks || _wanted == _headerRows.Count;

    public bool IsPast => _wanted != TableRequest.AllBlocks && _headerRows.Count > _wanted;

    /// <summary>Whether a row has the name of a wanted column in its place, or those of two anywhere.</summary>
    public bool HasSomeNames(GridRow row)
    {
        var wanted = grid.Header.Numeric;
        return Array.Exists(wanted, each => IsName(row[each.Column], each.Column))
            || wanted.Count(each => row.Cells.Exists(cell => IsName(cell, each.Column))) > 1;
    }

    /// <summary>Whether a row names all the wanted columns as the header does, if only in a comment, as NumPy writes it.</summary>
    public bool HasSameNames(GridRow row) =>
        Array.TrueForAll(grid.Header.Numeric, each => IsName(row[each.Column], each.Column))
        || (row[0].Text.Span is ['#', ..]
            && ColumnName.Squeezed(string.Concat(row.Cells))[1..] == ColumnName.Squeezed(string.Concat(grid.Header.Names)));

    public void Begin(int row, bool hasSameNames)
    {
        _headerRows.Add(row);
        string found = $"{grid.Source}: {(hasSameNames ? "the header comes again" : "another header comes")} in row {row}";
        if (request.Block is null && !request.SkipInvalid)
        {
            throw new InputException($"{found}, so the table has several blocks.{request.BlockHint}");
        }

        if (IsReading && !hasSameNames)
        {
            throw new InputException($"{found}, and its columns are not those of row {grid.Header.Row}. Put that block in a file of its own.");
        }

        if (IsPast)
        {
            notes.Add($"{found}, so the rows from there on were left out.{(request.Block is null ? request.BlockHint : "")}");
        }
    }

    public void Finish()
    {
        if (_wanted > _headerRows.Count)
        {
            throw new InputException($"{grid.Source} has {Numbers.Count(_headerRows.Count, "block")}, so there is no block {_wanted}.");
        }

        if (_wanted > 1)
        {
            notes.Add($"{grid.Source}: block {_wanted} starts in row {_headerRows[_wanted - 1]}, so the rows above were left out.");
        }
        else if (_wanted == TableRequest.AllBlocks && _headerRows.Count > 1)
        {
            notes.Add($"{grid.Source}: merged {_headerRows.Count} blocks, whose headers are in rows {LeftOut.List(_headerRows)}.");
        }
    }

    private bool IsName(Cell cell, int column) => cell.Text.Span.Equals(grid.Header.Names[column], StringComparison.OrdinalIgnoreCase);
}
