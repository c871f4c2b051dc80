namespace FastMeta.Cli.Tables;

/// <summary>
/// Finds the header among a file's first rows: of those before the first row of data, the last that has the most wanted names.
/// A title may mention the names too, so a header counts only once data lines up below it.
/// </summary>
internal sealed class HeaderSearch(TableRequest request)
{
    public const int MaxRows = 1000;
    private const int MostCandidates = 24, MostRowsAboveData = 6;

    private readonly List<int> _filledRows = [];
    private readonly bool _wantsNumericName = request.Required.Concat(request.Optional).Any(name => Numbers.ParseReal(name) is not null);
    private List<Header> _candidates = [];
    private Header? _confirmed, _implied, _nearest;
    private bool _sawNumbers;

    /// <summary>The header that data lines up below; or else the last row that has the names; or else none, if the names need none.</summary>
    public Header? Best => _confirmed ?? _candidates.MaxBy(header => header.Row) ?? _implied;

    /// <summary>The rows that have the names, if no data lines up below any.</summary>
    public IEnumerable<Header> Unconfirmed => _confirmed is null ? _candidates : [];

    /// <summary>Looks at the next row, and says whether the search is over.</summary>
    /// <param name="row">The row's number.</param>
    /// <param name="split">The row's cells under a separator.</param>
    /// <param name="asNames">Each way to read the row as names, the likeliest first.</param>
    public bool Offer(int row, Func<char?, List<Cell>> split, IEnumerable<(List<Cell> Cells, char? Separator)> asNames)
    {
        if (_candidates.Find(header => header.Heads(split(header.Separator))) is { } heading)
        {
            bool isConvincing = IsConvincing(heading);
            _confirmed = _confirmed is null || heading.Found > _confirmed.Found || isConvincing ? heading : _confirmed;
            _filledRows.Add(row);
            return isConvincing || _filledRows.Count >= MaxRows;
        }

        var readings = asNames.ToList();
        if (readings.Exists(reading => reading.Cells.TrueForAll(cell => cell.IsEmpty)))
        {
            return false;
        }

        _implied ??= Imply(row, readings.Select(reading => (split(reading.Separator), reading.Separator)));
        bool isAllNumbers = readings.Exists(reading => reading.Cells.TrueForAll(cell => cell.IsEmpty || Reading.Of(cell) is not null));
        _sawNumbers |= isAllNumbers || readings.Exists(reading => reading.Separator != ' ' && IsMostlyNumbers(reading.Cells));
        if (!isAllNumbers || _wantsNumericName)
        {
            Consider(readings.ConvertAll(reading =>
                new Header(row, reading.Cells, reading.Separator, request) { RowsAbove = [.. _filledRows] }));
        }

        _filledRows.Add(row);
        return _filledRows.Count >= MaxRows;
    }

    /// <summary>Says why there is no header.</summary>
    public InputException Failure(string source)
    {
        if (_filledRows.Count == 0)
        {
            return new InputException($"{source} is empty.");
        }

        if (_nearest?.Missing is not { } missing)
        {
            string byPosition = request.TakesAnyUnit ? " Or name the columns by position, as in col2 = a + b*col1." : "";
            return new InputException($"{source} has no header. Add a first row that names the columns, among them {string.Join(", ", request.Required)}.{byPosition}");
        }

        string[] names = [.. _nearest.Names.Where(name => name.Length > 0)];
        return new InputException(
            $"{source} has no column '{missing}'.{Suggestion(_nearest)} " +
            $"Row {_nearest.Row} names {string.Join(", ", names.Take(20).Select(name => $"'{name}'"))}{(names.Length > 20 ? ", ..." : ".")}");
    }

    private static bool IsMostlyNumbers(List<Cell> cells) =>
        cells.Count > 2 && 2 * cells.Count(cell => Reading.Of(cell) is not null) > cells.Count;

    private static string Suggestion(Header header)
    {
        if (header.Missing is not { } missing)
        {
            return "";
        }

        string? resembled = ColumnName.Resembled(missing, header.Unclaimed);
        return header.SignedTwin(missing)
            ?? (resembled is null
                ? Spelling.Suggest(missing, missing.Length > 2 ? header.Unclaimed : [])
                : $" Did you mean '{resembled}'?");
    }

    /// <summary>How much a row looks like the header that was meant.</summary>
    private static (int, bool, bool, int) Likeness(Header header) =>
        (header.Found, header.Separator != ' ' && header.Names.Length > 1, Suggestion(header).Length > 0, header.Names.Length);

    /// <summary>Whether there is no need to look further. In a long preamble, some line may mention y, and a later one have a number in that place.</summary>
    private bool IsConvincing(Header header) =>
        _filledRows.Count - header.RowsAbove.Count <= MostRowsAboveData
            && (request.Optional.Count == 0 || header.Found > request.Required.Count);

    private void Consider(List<Header> readings)
    {
        Header nearest = readings.MaxBy(Likeness)!;
        bool isNearer = _nearest is null || Likeness(nearest).CompareTo(Likeness(_nearest)) > 0;
        if (isNearer && (!_sawNumbers || _nearest is null || nearest.Found > _nearest.Found))
        {
            _nearest = nearest;
        }

        // A repeated header must not hide the rows above it.
        readings.RemoveAll(header =>
            header.Missing is not null || _candidates.Exists(earlier => earlier.Names.SequenceEqual(header.Names)));
        _candidates = [.. readings.Concat(_candidates).OrderByDescending(header => header.Found).Take(MostCandidates)];
    }

    /// <summary>A made-up header, if this row would be the first of data under it.</summary>
    private Header? Imply(int row, IEnumerable<(List<Cell> Cells, char? Separator)> readings)
    {
        Header? Under(List<Cell> cells, char? separator)
        {
            // A row above may name the two columns otherwise, and x and y would then be a guess.
            var header = Header.Implied(
                row, cells.FindLastIndex(cell => !cell.IsEmpty) + 1, separator, request, mayBeXAndY: _filledRows.Count == 0);
            header.RowsAbove = [.. _filledRows];
            return header.Missing is null && header.Heads(cells) ? header : null;
        }

        return readings.Select(reading => Under(reading.Cells, reading.Separator)).OfType<Header>().MaxBy(header => header.Found);
    }
}
