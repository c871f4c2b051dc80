using Spectre.Console;

namespace FastMeta.Cli.Shell;

/// <summary>A table for people. Cells are plain text, never markup. A column of numbers is aligned on the right, and an empty one left out.</summary>
internal sealed class TextTable(params string[] headers)
{
    private const int UnlimitedWidth = 100_000;

    private readonly List<string[]> _rows = [];

    public void Add(params string[] cells) => _rows.Add(cells);

    public void Print(Terminal terminal)
    {
        var table = new Table().Border(TableBorder.None);
        int[] shown = [.. Enumerable.Range(0, headers.Length).Where(column => _rows.Count == 0 || _rows.Exists(row => row[column].Length > 0))];
        foreach (int column in shown)
        {
            bool numeric = _rows.All(row => row[column] is "" or "NaN" || Numbers.ParseReal(row[column]) is not null);
            table.AddColumn(new TableColumn(new Text(Terminal.Printable(headers[column]), new Style(decoration: Decoration.Bold)))
            {
                Alignment = numeric ? Justify.Right : Justify.Left,
                NoWrap = numeric || column == 0,
                Padding = new Padding(0, 0, 2, 0),
            });
        }

        foreach (string[] row in _rows)
        {
            table.AddRow(shown.Select(column => new Text(Terminal.Printable(row[column]))));
        }

        // In a pipe or a file no row is wrapped, so that grep finds it whole.
        var text = new StringWriter();
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(text),
            Ansi = terminal.OutIsScreen ? AnsiSupport.Yes : AnsiSupport.No,
            ColorSystem = terminal.OutIsScreen ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = terminal.OutIsScreen && Console.WindowWidth >= 40 ? Console.WindowWidth : UnlimitedWidth;
        console.Write(table);
        terminal.Out.WriteLine(string.Join(Environment.NewLine, text.ToString().TrimEnd().Split('\n').Select(line => line.TrimEnd())));
    }
}
