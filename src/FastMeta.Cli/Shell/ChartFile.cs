using FastMeta.Shared;
using FastMeta.Shared.Charts;
using FastMeta.Shared.Documents;

namespace FastMeta.Cli.Shell;

/// <summary>Writes charts into one file: a page if its name ends in .html, and otherwise an SVG picture with one below the other.</summary>
internal static class ChartFile
{
    public static bool CanWrite(string path) => Path.GetExtension(path).ToLowerInvariant() is ".svg" or ".html";

    public static void Write(string path, string title, params Chart[] charts) => AtomicFile.Write(path, writer =>
    {
        if (path.EndsWith(".html", StringComparison.OrdinalIgnoreCase))
        {
            HtmlPage.Write(writer, title, page => page.Figures(charts.Select(chart => chart.ToSvg())));
            return;
        }

        int width = charts.Max(chart => chart.Width), height = charts.Sum(chart => chart.Height), top = 0;
        writer.WriteLine($"""<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}">""");
        writer.WriteLine($"""<title>{Escape.Html(title)}</title><rect width="{width}" height="{height}" fill="white"/>""");
        foreach (Chart chart in charts)
        {
            writer.WriteLine($"""<g transform="translate(0 {top})">{chart.ToSvg()}</g>""");
            top += chart.Height;
        }

        writer.WriteLine("</svg>");
    });
}
