namespace FastMeta.Shared.Documents;

/// <summary>A place on a page.</summary>
internal sealed record Link(string Id, string Text);

/// <summary>Streams a self-contained page, with no script and nothing to fetch. All text is escaped here.</summary>
internal sealed class HtmlPage
{
    // An experiment's name is an id too, but has no capitals.
    private const string ContentsId = "Contents";

    private const string Style = """
        body { font: 15px/1.45 system-ui, sans-serif; color: #1c2128; background: #fff; max-width: 1240px; margin: 0 auto; padding: 12px 20px 60px; }
        h2 { position: sticky; top: 0; z-index: 1; background: #fff; font-size: 20px; margin: 1.6em 0 .6em; padding: .4em 0; border-bottom: 2px solid #d0d7de; }
        h2 a { float: right; font-size: 14px; font-weight: normal; margin: .4em 0 0 1em; }
        h3 { scroll-margin-top: 60px; }
        section > ul > li { margin: .4em 0; }
        nav li { max-width: none; }
        nav small { margin-left: .6em; }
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
        @media print { h2 { position: static; } .table { max-height: none; overflow: visible; } }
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

    /// <summary>A section's heading stays in view while it is read, with a link back to the contents.</summary>
    public void Section(Link place, Action body)
    {
        _writer.WriteLine($"<section id=\"{Escape.Html(place.Id)}\"><h2>{Anchor(new Link(ContentsId, "Contents"))}{Escape.Html(place.Text)}</h2>");
        body();
        _writer.WriteLine("</section>");
    }

    public void Heading(string text) => _writer.WriteLine($"<h3>{Escape.Html(text)}</h3>");

    public void Heading(Link place) => _writer.WriteLine($"<h3 id=\"{Escape.Html(place.Id)}\">{Escape.Html(place.Text)}</h3>");

    public void Paragraph(string text) => _writer.WriteLine($"<p>{Escape.Html(text)}</p>");

    public void Warning(string text) => _writer.WriteLine($"<p class=\"warning\">{Escape.Html(text)}</p>");

    public void Contents(IEnumerable<(Link Section, IEnumerable<Link> Parts)> sections)
    {
        _writer.WriteLine($"<nav id=\"{ContentsId}\"><h3>Contents</h3><ul>");
        foreach ((Link section, IEnumerable<Link> parts) in sections)
        {
            _writer.WriteLine($"<li>{Anchor(section)} <small>{string.Join(" · ", parts.Select(Anchor))}</small></li>");
        }

        _writer.WriteLine("</ul></nav>");
    }

    /// <summary>A list whose items each start with a link.</summary>
    public void List(IEnumerable<(Link Link, string Text)> items) =>
        _writer.WriteLine($"<ul>{string.Concat(items.Select(item => $"<li>{Anchor(item.Link)}: {Escape.Html(item.Text)}</li>"))}</ul>");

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

    private static string Anchor(Link link) => $"<a href=\"#{Escape.Html(link.Id)}\">{Escape.Html(link.Text)}</a>";
}
