namespace FastMeta.Cli.Tables;

/// <summary>
/// Finds the header among a file's first rows: the last row that has all the wanted names before the first row of numbers.
/// A title may mention the names too, so a header counts only once data lines up below it.
/// </summary>
internal sealed class HeaderSearch(TableRequest request)
{
    public const int MaxRows = 1000;

    private readonly List<int> _filledRows = [];
    private List<(Header Header, char? Separator)> _candidates = [];
    private Header? _nearest;
    private bool _sawNumbers;

    /// <summary>The best header so far, and the separator that it was split by.</summary>
    public (Header Header, char? Separator)? Best
    {
        get
        {
            if (_candidates is not [var best, ..])
            {
                return null;
            }

            best.Header.RowsAbove = [.. _filledRows.Where(row => row < best.Header.Row)];
            return best;
        }
    }

    /// <summary>Looks at the next row, and says whether the search is over.</summary>
    /// <param name="row">The row's number.</param>
    /// <param name="split">The row's cells under a separator.</param>
    /// <param name="asNames">Each way to read the row as names, the likeliest first.</param>
    public bool Offer(int row, Func<char?, List<Cell>> split, IEnumerable<(List<Cell> Cells, char? Separator)> asNames)
    {
        foreach (var candidate in _candidates)
        {
            List<Cell> cells = split(candidate.Separator);
            if (candidate.Header.Fits(cells, candidate.Separator)
                && candidate.Header.Columns.Take(request.Numeric.Count).All(column => CellNumber.Read(cells.ElementAtOrDefault(column)) is not null))
            {
                _candidates = [candidate];
                return true;
            }
        }

        var readings = asNames.ToList();
        if (readings.Exists(reading => reading.Cells.TrueForAll(cell => cell.IsEmpty)))
        {
            return false;
        }

        _filledRows.Add(row);
        if (readings.Exists(reading => reading.Cells.TrueForAll(cell => cell.IsEmpty || CellNumber.Read(cell) is not null))
            && !request.Names.Any(name => Numbers.ParseReal(name) is not null))
        {
            _sawNumbers = true;
            return _filledRows.Count >= MaxRows;
        }

        var headers = readings.ConvertAll(reading => (Header: new Header(row, reading.Cells, request.Names), reading.Separator));
        Header nearest = headers.MaxBy(each => (each.Header.Found, each.Separator != ' ' && each.Header.Names.Length > 1, each.Header.Names.Length)).Header;
        if (_nearest is null || nearest.Found > _nearest.Found || (nearest.Found == _nearest.Found && !_sawNumbers))
        {
            _nearest = nearest;
        }

        // A repeated header must not hide the rows above it.
        headers.RemoveAll(each => each.Header.Found < request.Names.Count);
        if (headers.Count > 0 && !(_candidates.Count > 0 && headers[0].Header.Names.SequenceEqual(_candidates[0].Header.Names)))
        {
            _candidates = headers;
        }

        return _filledRows.Count >= MaxRows;
    }

    /// <summary>Says why there is no header.</summary>
    public InputException Failure(string source)
    {
        if (_nearest is null)
        {
            return new InputException(_filledRows.Count == 0
                ? $"{source} is empty."
                : $"{source} has no header. Add a first row that names the columns, among them {string.Join(", ", request.Names)}.");
        }

        string missing = request.Names[Array.IndexOf(_nearest.Columns, -1)];
        string[] names = [.. _nearest.Names.Where(name => name.Length > 0)];
        var unclaimed = names.Except(_nearest.Columns.Where(column => column >= 0).Select(column => _nearest.Names[column]));
        return new InputException(
            $"{source} has no column '{missing}'.{Spelling.Suggest(missing, missing.Length > 2 ? unclaimed : [])} " +
            $"Row {_nearest.Row} names {string.Join(", ", names.Take(20).Select(name => $"'{name}'"))}{(names.Length > 20 ? ", ..." : ".")}{request.MissingHint(missing)}");
    }
}
