namespace FastMeta.Cli.Tables;

/// <summary>The one reader of users' tables: delimited text in any common encoding, and Excel workbooks.</summary>
internal static class TableReader
{
    public static Table Read(string path, TableRequest request, Action<double>? progress = null) =>
        Read(path, InputFile.ReadBytes(path), request, progress);

    public static Table Read(string name, ArraySegment<byte> content, TableRequest request, Action<double>? progress = null)
    {
        var notes = new List<string>();
        if (Workbook.Recognizes(content))
        {
            using var workbook = new Workbook(name, content);
            return Collect(workbook.FindGrid(request, progress), request, notes);
        }

        return Collect(new DelimitedText(name, InputFile.Decode(name, content), notes).FindGrid(request, progress), request, notes);
    }

    private static Table Collect(Grid grid, TableRequest request, List<string> notes)
    {
        Header header = grid.Header;
        notes.AddRange(header.Confirm(grid.Source, request.Names));
        NumberColumn[] columns = [.. request.Numeric.Select((_, k) => new NumberColumn(grid.Source, header.Describe(header.Columns[k]), request.Decimal))];
        var (rowNumbers, labels, remarks, invalid) = (new List<int>(), new List<string>(), new List<int>(), new List<int>());
        var readings = new CellNumber[columns.Length];
        bool endsInTotal = false;
        foreach (var (number, cells) in grid.Rows)
        {
            if (cells.TrueForAll(cell => cell.IsEmpty))
            {
                continue;
            }

            if (FindFault(grid, cells, readings) is { } fault)
            {
                bool isRemark = IsRemark(cells);
                if (!isRemark && !request.SkipInvalid)
                {
                    string units = rowNumbers.Count == 0 && columns.Length > 1 && !cells.Exists(cell => CellNumber.Read(cell) is not null) ? " If this row holds units, delete it." : "";
                    throw new InputException($"{grid.Source}, row {number}{fault}{units}{request.InvalidHint}");
                }

                (isRemark ? remarks : invalid).Add(number);
                continue;
            }

            rowNumbers.Add(number);
            for (int k = 0; k < columns.Length; k++)
            {
                columns[k].Add(readings[k], cells[header.Columns[k]], number);
            }

            if (request.Label is not null)
            {
                labels.Add(cells.ElementAtOrDefault(header.Columns[^1]).ToString());
            }

            endsInTotal = cells.Exists(IsTotal);
        }

        if (rowNumbers.Count == 0)
        {
            throw new InputException($"{grid.Source} has no {(invalid.Count > 0 ? "complete " : "")}rows of data below its header in row {header.Row}.");
        }

        NoteLeftOut(notes, grid.Source, header.RowsAbove, "above the header");
        NoteLeftOut(notes, grid.Source, remarks, "of comments or rules");
        NoteLeftOut(notes, grid.Source, invalid, "with a missing or unreadable number");
        var numbers = request.Numeric.Zip(columns).ToDictionary(pair => pair.First, pair => pair.Second.Finish(columns, grid.Separator, notes));
        var table = new Table(grid.Source, header.Names, [.. rowNumbers], numbers, [.. labels], notes);
        return endsInTotal ? WithoutTotal(table, notes) : table;
    }

    /// <summary>Leaves out a last row that is called a total, if it is one.</summary>
    private static Table WithoutTotal(Table table, List<string> notes)
    {
        if (table.Count < 3 || !table.Numbers.Values.Any(column => column[^1] != 0 && Math.Abs(column.SkipLast(1).Sum() - column[^1]) <= 1e-3 * Math.Abs(column[^1])))
        {
            notes.Add($"{table.Place(table.Count - 1)} looks like a total, but was read as data.");
            return table;
        }

        NoteLeftOut(notes, table.Source, [table.RowNumbers[^1]], "of totals");
        return table with { RowNumbers = table.RowNumbers[..^1], Numbers = table.Numbers.ToDictionary(column => column.Key, column => column.Value[..^1]), Labels = [.. table.Labels.SkipLast(1)] };
    }

    /// <summary>Reads a row's numbers, or says what is wrong with it, in words that follow the row's number.</summary>
    private static string? FindFault(Grid grid, List<Cell> cells, CellNumber[] readings)
    {
        Header header = grid.Header;
        if (!header.Fits(cells, grid.Separator))
        {
            string cause = grid.Separator switch
            {
                ',' => " Numbers with a decimal comma need quotes, or semicolons between the cells.",
                ' ' => " Between blanks, no cell may be empty, and one with a space needs quotes.",
                _ => "",
            };
            return $", column {Math.Min(cells.Count, header.Names.Length) + 1}: the row has {Numbers.Count(cells.Count, "cell")}, but the header has {header.Names.Length}.{cause}";
        }

        for (int k = 0; k < readings.Length; k++)
        {
            int column = header.Columns[k];
            Cell cell = column < cells.Count ? cells[column] : default;
            if (CellNumber.Read(cell) is not { } reading)
            {
                return $", {header.Describe(column)}: {(cell.IsEmpty ? "the cell is empty, but needs a number" : $"{cell.Quoted()} is not a finite number")}.";
            }

            readings[k] = reading;
        }

        return null;
    }

    // A comment, a code fence or a ruled line. Spreadsheet errors such as #N/A also start with '#', but are data gone wrong.
    private static bool IsRemark(List<Cell> cells)
    {
        ReadOnlySpan<char> first = cells.Find(cell => !cell.IsEmpty).Text.Span;
        return (first is ['#'] or ['#', ' ', ..] or ['#', >= 'a' and <= 'z', ..] or ['`', '`', '`', ..])
            || (first.Length >= 3 && cells.TrueForAll(cell => cell.Number is null && !cell.Text.Span.ContainsAnyExcept("-=+:| ")));
    }

    private static bool IsTotal(Cell cell) =>
        cell.Text.Span.Equals("total", StringComparison.OrdinalIgnoreCase) || cell.Text.Span.Equals("sum", StringComparison.OrdinalIgnoreCase);

    private static void NoteLeftOut(List<string> notes, string source, IReadOnlyList<int> rows, string reason)
    {
        if (rows.Count > 0)
        {
            string which = rows.Count <= 10 ? string.Join(", ", rows) : $"{string.Join(", ", rows.Take(3))}, ..., {rows[^1]}";
            notes.Add($"{source}: left out {Numbers.Count(rows.Count, "row")} {reason} ({which}).");
        }
    }
}
