namespace FastMeta.Shared.Documents;

/// <summary>Writes a <see cref="Table"/> as CSV, Markdown, LaTeX or HTML.</summary>
internal static class TableFormats
{
    public static void Csv(Table table, TextWriter writer)
    {
        writer.WriteLine(string.Join(',', table.Columns.Select(Escape.Csv)));
        foreach (Entry[] row in table.Rows)
        {
            writer.WriteLine(string.Join(
                ',', row.Select(entry => entry.Text is null ? Entry.Exact(entry.Number) : Escape.Csv(entry.Text))));
        }
    }

    public static void Markdown(Table table, TextWriter writer)
    {
        void Row(IEnumerable<string> entries) => writer.WriteLine($"| {string.Join(" | ", entries)} |");

        writer.WriteLine(Escape.Markdown(table.Caption));
        writer.WriteLine();
        Row(table.Columns.Select(Escape.Markdown));
        Row(NumericColumns(table).Select(numeric => numeric ? "--:" : "---"));
        foreach (Entry[] row in table.Rows)
        {
            Row(row.Select(entry => entry.Bold ? $"**{Escape.Markdown(entry.Shown)}**" : Escape.Markdown(entry.Shown)));
        }
    }

    public static void Latex(Table table, TextWriter writer)
    {
        void Row(IEnumerable<string> entries) => writer.WriteLine($@"{string.Join(" & ", entries)} \\");

        writer.WriteLine(@"% Needs \usepackage{booktabs,longtable}");
        writer.WriteLine($@"\begin{{longtable}}{{{string.Concat(NumericColumns(table).Select(numeric => numeric ? 'r' : 'l'))}}}");
        writer.WriteLine($@"\caption{{{Escape.Latex(table.Caption)}}} \\");
        writer.WriteLine(@"\toprule");
        Row(table.Columns.Select(Escape.Latex));
        writer.WriteLine(@"\midrule");
        writer.WriteLine(@"\endhead");
        foreach (Entry[] row in table.Rows)
        {
            Row(row.Select(entry => entry.Bold ? $@"\textbf{{{Escape.Latex(entry.Shown)}}}" : Escape.Latex(entry.Shown)));
        }

        writer.WriteLine(@"\bottomrule");
        writer.WriteLine(@"\end{longtable}");
    }

    public static void Html(Table table, TextWriter writer)
    {
        static string Element(string tag, bool numeric, string? tone, string content) =>
            $"{(numeric ? "n" : "")} {tone}".Trim() is { Length: > 0 } style
                ? $"<{tag} class=\"{style}\">{content}</{tag}>"
                : $"<{tag}>{content}</{tag}>";

        bool[] numeric = NumericColumns(table);
        string caption = $"{table.Caption} {table.Colours}".TrimEnd();
        writer.Write($"<p class=\"caption\">{Escape.Html(caption)}</p><div class=\"table\"><table><thead><tr>");
        writer.Write(string.Concat(table.Columns.Select((column, i) => Element("th", numeric[i], null, Escape.Html(column)))));
        writer.WriteLine("</tr></thead><tbody>");
        foreach (Entry[] row in table.Rows)
        {
            IEnumerable<string> entries = row.Select((entry, i) =>
                Element(
                    "td", numeric[i], entry.Tone, entry.Bold ? $"<strong>{Escape.Html(entry.Shown)}</strong>" : Escape.Html(entry.Shown)));
            writer.WriteLine($"<tr>{string.Concat(entries)}</tr>");
        }

        writer.WriteLine("</tbody></table></div>");
    }

    private static bool[] NumericColumns(Table table) =>
        table.Rows.FirstOrDefault() is { } first ? [.. first.Select(entry => entry.Text is null)] : new bool[table.Columns.Count];
}
