namespace FastMeta.Perf;

/// <summary>Writes the manual's table, its chart and its details.</summary>
internal static class Pages
{
    private const string Begin = "<!-- begin: written by perf/run -->";
    private const string End = "<!-- end: written by perf/run -->";

    private const string DetailsHeading = """
        # Performance in detail

        `perf/run` writes this file. [Performance](performance.md) has the summary and the method. Each heading is a group that
        `perf/run` takes by name. A bold row sums up the cases below it. Brackets hold the range over the rounds, and of two times FastMeta's comes first.


        """;

    public static void Write(IReadOnlyList<Sheet> sheets)
    {
        string page = File.ReadAllText(PathOf("performance.md"));
        int begin = page.IndexOf(Begin, StringComparison.Ordinal);
        int end = page.IndexOf(End, StringComparison.Ordinal);
        if (begin < 0 || end < begin)
        {
            throw new InvalidDataException($"docs/performance.md must hold the lines '{Begin}' and '{End}', in that order.");
        }

        File.WriteAllText(PathOf("performance.md"), $"{page[..begin]}{Begin}\n{Markdown.Summary(sheets)}{page[end..]}");
        File.WriteAllText(PathOf("performance-details.md"), DetailsHeading + Markdown.Details(sheets));
        File.WriteAllText(PathOf("performance.svg"), Chart.Svg(sheets));
    }

    private static string PathOf(string name) => Path.Combine(Shell.Root, "docs", name);
}
