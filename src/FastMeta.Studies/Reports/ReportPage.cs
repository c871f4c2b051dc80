using FastMeta.Shared;
using FastMeta.Shared.Documents;

namespace FastMeta.Studies.Reports;

/// <summary>A report's page, with the folder that gets each of its tables as CSV, Markdown and LaTeX.</summary>
internal sealed record ReportPage(HtmlPage Html, string TableFolder, string Prefix = "")
{
    // A browser takes seconds to lay out a table longer than this.
    private const int MostRows = 5000;

    private static readonly (string Extension, Action<Table, TextWriter> Write)[] Formats =
    [
        ("csv", TableFormats.Csv),
        ("md", (table, writer) => TableFormats.Markdown(table.ForPeople(), writer)),
        ("tex", (table, writer) => TableFormats.Latex(table.ForPeople(), writer)),
    ];

    public void Table(Table table)
    {
        table = table with { Rows = [.. table.Rows] };
        Save(table);
        string part = table.Rows.Count() > MostRows ? $"The first {MostRows} rows; all are in " : "";
        Table shown = table.ForPeople();
        Html.Table(shown with { Caption = $"{table.Caption} ({part}tables/{Prefix}{table.Name}.csv)", Rows = shown.Rows.Take(MostRows) });
    }

    /// <summary>Writes a table's files, and leaves it off the page.</summary>
    public void Save(Table table)
    {
        foreach ((string extension, Action<Table, TextWriter> write) in Formats)
        {
            AtomicFile.Write(PathOf(table.Name, extension), writer => write(table, writer));
        }
    }

    /// <summary>Removes a table that an earlier report may have written.</summary>
    public void Remove(string table)
    {
        foreach (string file in Formats.Select(format => PathOf(table, format.Extension)).Where(File.Exists))
        {
            File.Delete(file);
        }
    }

    private string PathOf(string table, string extension) => Path.Combine(TableFolder, $"{Prefix}{table}.{extension}");
}
