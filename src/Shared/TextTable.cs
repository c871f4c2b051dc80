using System.Globalization;
using Spectre.Console;

namespace FastMeta.Shared;

/// <summary>A table of text for people. A column of numbers is aligned on the right.</summary>
internal sealed class TextTable(params string[] headers)
{
    private const int UnlimitedWidth = 100_000;
    private const int NarrowestScreen = 40;

    private readonly List<string[]> _rows = [];

    public TextTable(string[] headers, IEnumerable<string[]> rows)
        : this(headers) => _rows.AddRange(rows);

    /// <summary>Replaces control characters, with which text from a file could move the cursor or restyle the screen.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) && letter is not ('\n' or '\t') ? ' ' : letter));

    public void Add(params string[] cells) => _rows.Add(cells);

    /// <summary>The lines of the table, without a last line end. Cells are plain text, never markup, and an empty column is left out.</summary>
    /// <param name="isForScreen">Whether to fit the window. In a pipe or a file no row is wrapped, so that grep finds it whole.</param>
    public string ToText(bool isForScreen = false)
    {
        var text = new StringWriter();
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(text),
            Ansi = isForScreen ? AnsiSupport.Yes : AnsiSupport.No,
            ColorSystem = isForScreen ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = isForScreen && Console.WindowWidth >= NarrowestScreen ? Console.WindowWidth : UnlimitedWidth;
        console.Write(Layout());
        return string.Join(Environment.NewLine, text.ToString().TrimEnd().Split('\n').Select(line => line.TrimEnd()));
    }

    /// <summary>The table for a page of the manual. Here the cells are Markdown.</summary>
    public string ToMarkdown()
    {
        string[] rule = [.. headers.Select((_, column) => IsNumeric(column) ? "--:" : "---")];
        string[][] lines = [headers, rule, .. _rows];
        return string.Concat(lines.Select(cells => $"| {string.Join(" | ", cells.Select(MarkdownCell))} |\n"));
    }

    private static string MarkdownCell(string text) => text.Replace("|", "\\|", StringComparison.Ordinal).ReplaceLineEndings(" ");

    private static bool IsNumber(string cell) => double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out _);

    private bool IsNumeric(int column) => _rows.All(row => row[column].Length == 0 || IsNumber(row[column]));

    private bool IsShown(int column) => _rows.Count == 0 || _rows.Exists(row => row[column].Length > 0);

    private Table Layout()
    {
        var table = new Table().Border(TableBorder.None);
        int[] shown = [.. Enumerable.Range(0, headers.Length).Where(IsShown)];
        foreach (int column in shown)
        {
            bool isNumeric = IsNumeric(column);
            table.AddColumn(new TableColumn(new Text(Printable(headers[column]), new Style(decoration: Decoration.Bold)))
            {
                Alignment = isNumeric ? Justify.Right : Justify.Left,
                NoWrap = isNumeric || column == 0,
                Padding = new Padding(0, 0, 2, 0),
            });
        }

        foreach (string[] row in _rows)
        {
            table.AddRow(shown.Select(column => new Text(Printable(row[column]))));
        }

        return table;
    }
}
