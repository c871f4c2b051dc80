using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace FastMeta.Cli.Tables;

/// <summary>An Excel workbook, of which one sheet holds the table.</summary>
internal sealed class Workbook : IDisposable
{
    public const long MaxUnpackedBytes = 2L << 30;

    private readonly string _name;
    private readonly IExcelDataReader _reader;
    private readonly bool _isXls;

    public Workbook(string name, ArraySegment<byte> content)
    {
        _name = name;
        _isXls = content[0] != 'P';
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var stream = new MemoryStream(content.Array!, content.Offset, content.Count);
        if (!_isXls && Guarded(() => UnpackedSize(stream)) > MaxUnpackedBytes)
        {
            throw new InputException($"{name} unpacks to more than {MaxUnpackedBytes >> 30} GiB, which is the limit. Save the table as CSV.");
        }

        Stream readable = _isXls ? stream : Guarded(() => WorkbookRepair.Apply(stream));
        readable.Position = 0;
        _reader = Guarded(() => ExcelReaderFactory.CreateReader(readable));
    }

    /// <summary>Whether the content starts as .xlsx or .xls files do, whatever the file is called.</summary>
    public static bool Recognizes(ReadOnlySpan<byte> content) => content is [0x50, 0x4B, 0x03, 0x04, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public Grid FindGrid(TableRequest request, Action<double>? progress, List<string> notes)
    {
        var sheets = new List<(string Name, HeaderSearch Search)>();
        for (bool more = _reader.ResultsCount > 0; more; more = Guarded(_reader.NextResult))
        {
            sheets.Add((_reader.Name ?? "", Search(request)));
        }

        var allowed = sheets.FindAll(sheet =>
            request.Sheet is null || sheet.Name.Equals(request.Sheet, StringComparison.OrdinalIgnoreCase));
        var fitting = allowed.FindAll(sheet => sheet.Search.Best is not null);
        if (sheets.Count == 0)
        {
            throw new InputException($"{_name} has no sheets that can be read. Save it as .xlsx or as CSV.");
        }

        if (allowed.Count == 0)
        {
            throw new InputException($"{_name} has no sheet '{request.Sheet}'. Its sheets are: {string.Join(", ", sheets.Select(sheet => sheet.Name))}.");
        }

        if (fitting.Count != 1)
        {
            throw fitting.Count == 0
                ? allowed[0].Search.Failure(Source(allowed[0].Name))
                : new InputException($"{_name} has the columns in several sheets: {string.Join(", ", fitting.Select(sheet => sheet.Name))}. Choose one with --sheet.");
        }

        _reader.Reset();
        for (int skipped = 0; skipped < sheets.IndexOf(fitting[0]); skipped++)
        {
            Guarded(_reader.NextResult);
        }

        Header header = fitting[0].Search.Best!;
        string source = Source(fitting[0].Name);
        IEnumerable<GridRow> rows = Rows(progress).Skip(header.Row);
        return new Grid(source, header, _isXls ? NotingEmptyRows(rows, source, notes) : rows);
    }

    public void Dispose() => _reader.Dispose();

    private static double UnpackedSize(Stream stream)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        return archive.Entries.Sum(entry => (double)entry.Length);
    }

    // The library gives an error in an .xls file as an empty cell, so a row of errors cannot be told from an empty one.
    private static IEnumerable<GridRow> NotingEmptyRows(IEnumerable<GridRow> rows, string source, List<string> notes)
    {
        var empty = new LeftOut();
        foreach (GridRow row in rows)
        {
            empty.Add("with no values, or only errors such as #N/A", row.IsEmpty ? [row.Number] : []);
            yield return row;
        }

        notes.AddRange(empty.Notes(source));
    }

    private string Source(string sheet) => $"{_name} (sheet {sheet})";

    private HeaderSearch Search(TableRequest request)
    {
        var search = new HeaderSearch(request);
        foreach (var (number, cells, _) in Rows(progress: null).Take(10 * HeaderSearch.MaxRows))
        {
            if (search.Offer(number, _ => cells, [(cells, null)]))
            {
                break;
            }
        }

        return search;
    }

    private IEnumerable<GridRow> Rows(Action<double>? progress)
    {
        var cells = new List<Cell>();

        // A hidden row has the height 0. So has every row of a file that gives no heights.
        bool hasHeights = false;
        for (int number = 1; Guarded(_reader.Read); number++)
        {
            cells.Clear();
            for (int column = 0; column < _reader.FieldCount; column++)
            {
                cells.Add(CellAt(column));
            }

            hasHeights |= _reader.RowHeight > 0;
            progress?.Invoke((double)number / _reader.RowCount);
            yield return new GridRow(number, cells, IsHidden: hasHeights && _reader.RowHeight == 0);
        }
    }

    /// <summary>A stored number as it is, and anything else as the text that a table would have for it.</summary>
    private Cell CellAt(int column)
    {
        object? value = _reader.GetValue(column);
        if (value is double or int)
        {
            bool isPercent = _reader.GetNumberFormatString(column) is [.., not ('\\' or '"'), '%'];
            return new Cell(default, Convert.ToDouble(value, CultureInfo.InvariantCulture)) { IsShownAsPercent = isPercent };
        }

        string? text = value switch
        {
            // A time without a date is stored as days from the calendar's start, which is in 1900 or 1904.
            DateTime { Year: < 1900 } time => Clock(time.TimeOfDay),
            DateTime { Year: 1900 } time when ShowsNoDate(column) => Clock(time - new DateTime(1899, 12, 31)),
            DateTime { Year: 1904 } time when ShowsNoDate(column) => Clock(time - new DateTime(1904, 1, 1)),
            DateTime date =>
                date.ToString(date.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture),
            TimeSpan duration => Clock(duration),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };
        return new Cell(text.AsMemory().Trim());
    }

    private bool ShowsNoDate(int column) => _reader.GetNumberFormatString(column) is { } format && !format.AsSpan().ContainsAny("dDyY");

    private static string Clock(TimeSpan time) =>
        string.Create(
            CultureInfo.InvariantCulture, $"{(time < TimeSpan.Zero ? "-" : "")}{(long)time.Duration().TotalHours}:{time:mm\\:ss\\.fff}");

    // A damaged workbook fails deep in the zip, XML or Excel code, with exceptions of many types.
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error)
        {
            throw new InputException($"{_name} is damaged, protected by a password, or not an Excel workbook: {error.Message}");
        }
    }
}
