namespace FastMeta.Studies.Documents;

/// <summary>Streams a self-contained page, with no script and nothing to fetch. All text is escaped here.</summary>
internal sealed class HtmlPage
{
    private const string Style = """
        body { font: 15px/1.45 system-ui, sans-serif; color: #1c2128; background: #fff; max-width: 1240px; margin: 0 auto; padding: 12px 20px 60px; }
        h2 { margin-top: 2em; padding-top: .6em; border-top: 2px solid #d0d7de; }
        p, li { max-width: 62em; }
        a { color: #0058a3; }
        .caption { color: #4a535d; font-size: 14px; margin: 1.2em 0 .4em; }
        .warning { background: #fff6d9; border-left: 4px solid #d99b00; padding: 8px 12px; }
        .table { overflow: auto; max-height: 85vh; }
        table { border-collapse: separate; border-spacing: 0; font-size: 13px; font-variant-numeric: tabular-nums; }
        th, td { padding: 3px 8px; text-align: left; border-bottom: 1px solid #e4e8ec; }
        table:has(th:nth-child(13)) { font-size: 11.5px; }
        table:has(th:nth-child(13)) :is(th, td) { padding: 3px 4px; }
        th { position: sticky; top: 0; background: #eef1f4; }
        td:first-child, .n, .good, .bad, .odd { white-space: nowrap; }
        tr:hover td { background: #f3f7fb; }
        .n { text-align: right; }
        .good { background: #e2f4e4; } .bad { background: #fde6e3; } .odd { background: #fff3c9; }
        .figures { display: flex; flex-wrap: wrap; gap: 8px 16px; margin: 14px 0; }
        .figures > svg { max-width: 100%; height: auto; break-inside: avoid; }
        summary { cursor: pointer; margin: .8em 0; font-weight: 600; }
        @media print { .table { max-height: none; overflow: visible; } }
        """;

    private readonly TextWriter _writer;

    private HtmlPage(TextWriter writer) => _writer = writer;

    public static void Write(TextWriter writer, string title, Action<HtmlPage> body)
    {
        writer.WriteLine($"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{Escape.Html(title)}</title><style>
            {Style}
            </style></head><body><h1>{Escape.Html(title)}</h1>
            """);
        body(new HtmlPage(writer));
        writer.WriteLine("</body></html>");
    }

    public void Section(string id, string title) => _writer.WriteLine($"<h2 id=\"{Escape.Html(id)}\">{Escape.Html(title)}</h2>");

    public void Heading(string text) => _writer.WriteLine($"<h3>{Escape.Html(text)}</h3>");

    public void Paragraph(string text) => _writer.WriteLine($"<p>{Escape.Html(text)}</p>");

    public void Warning(string text) => _writer.WriteLine($"<p class=\"warning\">{Escape.Html(text)}</p>");

    public void Contents(IEnumerable<(string Id, string Title)> sections) => _writer.WriteLine(
        $"<ul>{string.Concat(sections.Select(section => $"<li><a href=\"#{Escape.Html(section.Id)}\">{Escape.Html(section.Title)}</a></li>"))}</ul>");

    public void Table(Table table) => TableFormats.Html(table, _writer);

    /// <summary>Sets charts side by side, as many as fit.</summary>
    public void Figures(params IEnumerable<string> svgs)
    {
        _writer.Write("<div class=\"figures\">");
        foreach (string svg in svgs)
        {
            _writer.WriteLine(svg);
        }

        _writer.WriteLine("</div>");
    }

    /// <summary>A part that the reader can fold away.</summary>
    public void Fold(string summary, bool open, Action body)
    {
        _writer.WriteLine($"<details{(open ? " open" : "")}><summary>{Escape.Html(summary)}</summary>");
        body();
        _writer.WriteLine("</details>");
    }
}
