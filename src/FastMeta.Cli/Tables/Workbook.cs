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

    public Workbook(string name, ArraySegment<byte> content)
    {
        _name = name;
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var stream = new MemoryStream(content.Array!, content.Offset, content.Count);
        if (content[0] == 'P' && Guarded(() => UnpackedSize(stream)) > MaxUnpackedBytes)
        {
            throw new InputException($"{name} unpacks to more than {MaxUnpackedBytes >> 30} GiB, which is the limit. Save the table as CSV.");
        }

        stream.Position = 0;
        _reader = Guarded(() => ExcelReaderFactory.CreateReader(stream));
    }

    /// <summary>Whether the content starts as .xlsx or .xls files do, whatever the file is called.</summary>
    public static bool Recognizes(ReadOnlySpan<byte> content) => content is [0x50, 0x4B, 0x03, 0x04, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public Grid FindGrid(TableRequest request, Action<double>? progress)
    {
        var sheets = new List<(string Name, HeaderSearch Search)>();
        for (bool more = _reader.ResultsCount > 0; more; more = Guarded(_reader.NextResult))
        {
            sheets.Add((_reader.Name ?? "", Search(request)));
        }

        var allowed = sheets.FindAll(sheet => request.Sheet is null || sheet.Name.Equals(request.Sheet, StringComparison.OrdinalIgnoreCase));
        var fitting = allowed.FindAll(sheet => sheet.Search.Best is not null);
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

        Header header = fitting[0].Search.Best!.Value.Header;
        return new Grid(Source(fitting[0].Name), header, Rows(progress).Skip(header.Row), Separator: null);
    }

    public void Dispose() => _reader.Dispose();

    private static double UnpackedSize(Stream stream)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        return archive.Entries.Sum(entry => (double)entry.Length);
    }

    private string Source(string sheet) => $"{_name} (sheet {sheet})";

    private HeaderSearch Search(TableRequest request)
    {
        var search = new HeaderSearch(request);
        foreach (var (number, cells) in Rows(progress: null).Take(10 * HeaderSearch.MaxRows))
        {
            if (search.Offer(number, _ => cells, [(cells, null)]))
            {
                break;
            }
        }

        return search;
    }

    private IEnumerable<(int Number, List<Cell> Cells)> Rows(Action<double>? progress)
    {
        var cells = new List<Cell>();
        for (int number = 1; Guarded(_reader.Read); number++)
        {
            cells.Clear();
            for (int column = 0; column < _reader.FieldCount; column++)
            {
                cells.Add(_reader.GetValue(column) switch
                {
                    double value => new Cell(default, value),
                    int value => new Cell(default, value),
                    DateTime date => new Cell(date.ToString(date.TimeOfDay == default ? "yyyy-MM-dd" : "s", CultureInfo.InvariantCulture).AsMemory()),
                    null => default,
                    var other => new Cell(Convert.ToString(other, CultureInfo.InvariantCulture).AsMemory().Trim()),
                });
            }

            progress?.Invoke((double)number / _reader.RowCount);
            yield return (number, cells);
        }
    }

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
