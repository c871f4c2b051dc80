namespace FastMeta.Cli.Tables;

/// <summary>Sorts the rows below a header into data and the rest. A row that is not data is refused, or named in a note.</summary>
internal sealed class RowCollector
{
    private const int MostUnitRows = 5;

    private readonly Grid _grid;
    private readonly Header _header;
    private readonly TableRequest _request;
    private readonly List<string> _notes;
    private readonly Column[] _columns;
    private readonly Reading[] _readings;
    private readonly Blocks _blocks;
    private readonly Summaries _summaries = new();
    private readonly LeftOut _leftOut = new();
    private readonly List<int> _rowNumbers = [], _hiddenButRead = [];
    private readonly List<string> _labels = [];

    // Rows of words since the last row of data. What they are shows only in what comes after them.
    private readonly List<Words> _waiting = [];
    private int _previousRow, _invalidRows, _rowsOfOtherKind;
    private string? _firstOtherKind;
    private bool _blockHasData;

    public RowCollector(Grid grid, TableRequest request, List<string> notes)
    {
        _grid = grid;
        _header = grid.Header;
        _request = request;
        _notes = notes;
        _columns = [.. _header.Numeric.Select(each =>
            new Column(grid.Source, each.Name, each.Column, _header.Describe(each.Column), request))];
        _readings = new Reading[_columns.Length];
        _blocks = new Blocks(grid, request, notes);
        _previousRow = _header.Row;
    }

    public Table Collect()
    {
        _notes.AddRange(_header.Confirm(_grid.Source));
        _leftOut.Add(_header.IsImplied ? "above the data" : "above the header", _header.RowsAbove);
        foreach (GridRow row in _grid.Rows.TakeWhile(_ => !_blocks.IsPast).Where(row => !row.IsEmpty))
        {
            Sort(row);
            _previousRow = row.Number;
        }

        SettleFootnotes();
        _blocks.Finish();
        RequireData();
        var numbers = new Units(_grid, _columns, _rowNumbers, _request, _notes).Convert();
        Table table = _summaries.RemoveFrom(
            new Table(_grid.Source, _header.Names, [.. _rowNumbers], numbers, [.. _labels], _notes), _leftOut, _notes);
        _notes.AddRange(_leftOut.Notes(_grid.Source));
        if (_hiddenButRead.Count > 0)
        {
            _notes.Add($"{_grid.Source}: the data includes {Numbers.Count(_hiddenButRead.Count, "hidden row")} ({LeftOut.List(_hiddenButRead)}).");
        }

        return table;
    }

    // A comment, a code fence or a ruled line. Spreadsheet errors such as #N/A also start with '#', but are data gone wrong.
    private static bool IsRemark(List<Cell> cells)
    {
        ReadOnlySpan<char> first = cells.Find(cell => !cell.IsEmpty).Text.Span;
        return (first is ['#'] or ['#', ' ', ..] or ['#', >= 'a' and <= 'z', ..] or ['`', '`', '`', ..])
            || (first.Length >= 3 && cells.TrueForAll(cell => cell.Number is null && !cell.Text.Span.ContainsAnyExcept("-=+:| ")));
    }

    private void Sort(GridRow row)
    {
        if (row.IsHidden && _request.SkipHidden)
        {
            _leftOut.Add("hidden in the sheet, which --keep-hidden would count", row.Number);
        }
        else if (FindFault(row) is not { } fault)
        {
            SettleWordsAboveData();
            _blockHasData = true;
            Take(row);
        }
        else if (_blockHasData && _blocks.HasSameNames(row))
        {
            BeginBlock(row.Number, hasSameNames: true);
        }
        else if (IsRemark(row.Cells))
        {
            _leftOut.Add("of comments or rules", row.Number);
        }
        else if (_blockHasData && _blocks.HasSomeNames(row))
        {
            BeginBlock(row.Number, hasSameNames: false);
        }
        else if (_blockHasData && _summaries.IsUnreadableSummary(row, _previousRow))
        {
            _leftOut.Add(Summaries.Reason, row.Number);
        }
        else if (IsOnlyWords(row))
        {
            int named = _columns.Count(column => IsName(row[column.Index]));
            bool isSentence = row.Cells.Sum(cell => cell.Text.Length) > 15 && (_header.Separator == ' ' || row[0].Text.Span.Contains(' '));
            _waiting.Add(new Words(row.Number, fault, named, IsApart: row.Number > _previousRow + 1, isSentence));
        }
        else
        {
            RejectWaiting();
            Reject(row.Number, fault);
        }
    }

    // Below the header, a dash is the unit of a plain number.
    private bool IsName(Cell cell) => cell.IsWords || (!_blockHasData && cell.Text.Span is "-");

    private bool IsOnlyWords(GridRow row) =>
        row.Cells.Exists(IsName) && Array.TrueForAll(_columns, column => Reading.Of(row[column.Index]) is null);

    private void Take(GridRow row)
    {
        if (!_blocks.IsReading)
        {
            return;
        }

        _summaries.Look(row, _rowNumbers.Count);
        _rowNumbers.Add(row.Number);
        for (int k = 0; k < _columns.Length; k++)
        {
            _columns[k].Add(_readings[k], row[_columns[k].Index], row.Number);
        }

        if (_request.Label is not null)
        {
            _labels.Add(row[_header.ColumnOf(_request.Label)].ToString());
        }

        if (row.IsHidden)
        {
            _hiddenButRead.Add(row.Number);
        }
    }

    private void SettleWordsAboveData()
    {
        if (_waiting.Count == 0)
        {
            return;
        }

        // In a list of names and values, a word in the one column of numbers is a mistake, and no unit.
        bool mayBeUnits = _waiting.Count <= MostUnitRows && (_columns.Length > 1 || _request.Label is null);
        if (!_blockHasData && mayBeUnits && _waiting.TrueForAll(words => words.NamedColumns > 0))
        {
            _leftOut.Add("of units or other text below the header", _waiting.Select(words => words.Row));
            _waiting.Clear();
        }
        else if (_blockHasData
            && _waiting[0].IsApart
            && _waiting.Find(words => words.NamedColumns >= Math.Max(2, _columns.Length)) is { } header)
        {
            BeginBlock(header.Row, hasSameNames: false);
        }

        RejectWaiting();
    }

    private void SettleFootnotes()
    {
        if (_blockHasData && _waiting is [{ IsApart: true } or { IsSentence: true }, ..])
        {
            _leftOut.Add("of text below the data", _waiting.Select(words => words.Row));
            _waiting.Clear();
        }

        RejectWaiting();
    }

    private void BeginBlock(int row, bool hasSameNames)
    {
        _blocks.Begin(row, hasSameNames);
        _leftOut.Add("of text between blocks", _waiting.Select(words => words.Row).Where(number => number < row));
        _waiting.Clear();
        _blockHasData = false;
    }

    private void RejectWaiting()
    {
        _waiting.ForEach(words => Reject(words.Row, words.Fault));
        _waiting.Clear();
    }

    private void Reject(int row, string fault)
    {
        if (!_blocks.IsReading)
        {
            return;
        }

        if (!_request.SkipInvalid)
        {
            throw new InputException($"{_grid.Source}, row {row}{fault}{_request.InvalidHint}");
        }

        _leftOut.Add("with a missing or unreadable number", row);
        _invalidRows++;
    }

    private void RequireData()
    {
        if (_rowNumbers.Count == 0)
        {
            throw new InputException($"{_grid.Source} has no {(_invalidRows > 0 ? "complete " : "")}rows of data below its header in row {_header.Row}.");
        }

        // The first value sets a column's kind. If that one was the slip, skipping would keep it and lose the rest.
        if (_rowsOfOtherKind > _rowNumbers.Count)
        {
            throw new InputException($"{_grid.Source}, {_firstOtherKind}");
        }
    }

    /// <summary>Reads a row's values, or says what is wrong with it, in words that follow the row's number.</summary>
    private string? FindFault(GridRow row)
    {
        if (!_header.Fits(row.Cells))
        {
            string cause = _header.Separator switch
            {
                ',' => " Numbers with a decimal comma need quotes, or semicolons between the cells.",
                ' ' => " Between blanks, no cell may be empty, and one with a space needs quotes.",
                _ => "",
            };
            int cells = row.Cells.Count, names = _header.Names.Length;
            return $", column {Math.Min(cells, names) + 1}: the row has {Numbers.Count(cells, "cell")}, but the {(_header.IsImplied ? "first" : "header")} has {names}.{cause}";
        }

        for (int k = 0; k < _columns.Length; k++)
        {
            Column column = _columns[k];
            Cell cell = row[column.Index];
            if (Reading.Of(cell) is not { } reading)
            {
                return $", {column.Description}: {WhyNoValue(cell)}";
            }

            if (column.Objection(reading) is { } objection)
            {
                string fault = $", {column.Description}: {cell.Quoted()} {objection}.";
                _firstOtherKind ??= $"row {row.Number}{fault}";
                _rowsOfOtherKind++;
                return fault;
            }

            _readings[k] = reading;
        }

        return null;
    }

    private static string WhyNoValue(Cell cell) => cell.Text.Span switch
    {
        _ when cell.IsEmpty => "the cell is empty, but needs a number.",
        ['=', ..] =>
            $"{cell.Quoted()} is a formula that was never calculated. Open the file in a spreadsheet program, and save it from there.",
        _ => $"{cell.Quoted()} is not a finite number.",
    };

    /// <summary>A row that has text, and no value in any wanted column.</summary>
    /// <param name="Row">Its number.</param>
    /// <param name="Fault">What is wrong with it as data.</param>
    /// <param name="NamedColumns">How many of the wanted columns have words in it.</param>
    /// <param name="IsApart">Whether an empty row is above it.</param>
    /// <param name="IsSentence">Whether it reads like a footnote.</param>
    private sealed record Words(int Row, string Fault, int NamedColumns, bool IsApart, bool IsSentence);
}
