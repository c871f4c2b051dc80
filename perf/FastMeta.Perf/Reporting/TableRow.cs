namespace FastMeta.Perf;

/// <summary>One piece of work, with its figure at each vector width that was measured.</summary>
internal sealed record TableRow(string Work, IReadOnlyDictionary<string, Figure> ByWidth)
{
    /// <summary>Whether the manual's table shows it. A loss is never left to the details.</summary>
    public bool IsHeadline => ByWidth.Values.Any(figure => figure.IsHeadline || figure.Loses);

    /// <summary>The rows of its cases.</summary>
    public TableRow[] Parts => Join(ByWidth.SelectMany(entry => entry.Value.Parts.Select(part => (entry.Key, part))));

    public static TableRow[] Of(IEnumerable<Sheet> sheets) =>
        Join(sheets.SelectMany(sheet => sheet.Figures.Select(figure => (sheet.Vectors, figure))));

    private static TableRow[] Join(IEnumerable<(string Width, Figure Figure)> figures) =>
    [
        .. figures
            .GroupBy(entry => entry.Figure.Work)
            .Select(same => new TableRow(same.Key, same.DistinctBy(entry => entry.Width).ToDictionary())),
    ];
}
