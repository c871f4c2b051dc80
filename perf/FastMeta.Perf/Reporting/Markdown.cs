using System.Text;
using FastMeta.Shared;

namespace FastMeta.Perf;

/// <summary>The figures as Markdown.</summary>
internal static class Markdown
{
    /// <summary>Three significant digits, or more for a large number.</summary>
    public static string Number(double value) => Math.Abs(value) >= 100 ? value.ToString("N0") : value.ToString("G3");

    /// <summary>The manual's table.</summary>
    public static string Summary(IReadOnlyList<Sheet> sheets)
    {
        string[] widths = Sheet.WidthsOf(sheets);
        IEnumerable<string[]> rows = TableRow.Of(sheets)
            .Where(row => row.IsHeadline)
            .Select(row => (string[])[row.Work, .. Cells(row, widths, Value), Losses(row)]);
        return $"{Table(["Work", .. widths, "Cases in which FastMeta is slower"], rows)}\n{Origin(sheets)}\n";
    }

    /// <summary>Every figure of every group, with its range, its raw times and its cases.</summary>
    public static string Details(IReadOnlyList<Sheet> sheets)
    {
        var text = new StringBuilder();
        foreach (IGrouping<string, Sheet> group in sheets.GroupBy(sheet => sheet.Group))
        {
            string[] widths = Sheet.WidthsOf(group);
            text.Append($"## {group.Key}\n\n{Origin([.. group])}\n\n");
            foreach (string gap in group.Select(sheet => sheet.Gap).Where(gap => gap.Length > 0).Distinct())
            {
                text.Append($"Not all was measured: {gap}\n\n");
            }

            IEnumerable<string[]> rows = TableRow.Of(group).SelectMany(row => DetailLines(row, widths));
            text.Append(Table(["Work", .. widths], rows)).Append('\n');
        }

        return text.ToString().TrimEnd() + "\n";
    }

    private static IEnumerable<string[]> DetailLines(TableRow row, string[] widths)
    {
        yield return [$"**{row.Work}**", .. Cells(row, widths, Detail)];
        foreach (TableRow part in row.Parts)
        {
            yield return [part.Work, .. Cells(part, widths, Detail)];
        }
    }

    private static string Origin(IReadOnlyList<Sheet> sheets)
    {
        string machines = string.Join("; and on ", sheets.Select(sheet => sheet.Machine).Distinct());
        string warning = sheets.Any(sheet => sheet.IsQuick) ? " Some figures are from a quick look, with few rounds, and are rough." : "";
        return $"Measured on {machines}.{warning}";
    }

    private static IEnumerable<string> Cells(TableRow row, string[] widths, Func<Figure, string> show) =>
        widths.Select(width => row.ByWidth.TryGetValue(width, out Figure? figure) ? show(figure) : "");

    private static string Losses(TableRow row)
    {
        List<string> sentences = [];
        foreach (var (width, figure) in row.ByWidth)
        {
            Figure[] lost = [.. figure.Parts.Where(part => part.Loses).OrderBy(part => part.Value)];
            if (lost.Length > 0)
            {
                sentences.Add($"{width}: {lost.Length} of {figure.Parts.Count}, at worst {lost[0].Work} ({Value(lost[0])}).");
            }
        }

        return string.Join(' ', sentences);
    }

    private static string Value(Figure figure)
    {
        if (double.IsPositiveInfinity(figure.Value))
        {
            return "the rival never does";
        }

        string space = figure.Unit is Figure.Times or "%" or "" ? "" : " ";
        return Number(figure.Value) + space + figure.Unit;
    }

    private static string Detail(Figure figure)
    {
        string range = figure.Rounds.Count == 0 ? "" : $" ({Number(figure.Rounds.Min())} to {Number(figure.Rounds.Max())})";
        string note = figure.Note.Length == 0 ? "" : $"; {figure.Note}";
        return Value(figure) + range + note;
    }

    private static string Table(string[] header, IEnumerable<string[]> rows) => new TextTable(header, rows).ToMarkdown();
}
