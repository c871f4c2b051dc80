using FastMeta.Shared;
using FastMeta.Shared.Documents;
using FastMeta.Studies.Reports;
using static System.FormattableString;

namespace FastMeta.Studies;

/// <summary>Writes a front as a page with pictures, or as a table for a spreadsheet.</summary>
/// <param name="front">The front.</param>
/// <param name="space">The variables that it was found in.</param>
/// <param name="names">A name for each objective, if not f1, f2 and so on.</param>
public sealed class FrontReport(Front front, SearchSpace space, IReadOnlyList<string>? names = null)
{
    private const int MostVariablesShown = 30;

    private readonly IReadOnlyList<string> _names = CheckedNames(front, space, names);

    /// <summary>The page's heading.</summary>
    public string Title { get; init; } = "The front";

    /// <summary>A sentence for the page, such as how the front was scored.</summary>
    public string? Note { get; init; }

    /// <summary>A column for each objective and then for each variable, with exact numbers. A front that is not feasible has no rows.</summary>
    /// <param name="path">The file, which is replaced if it exists.</param>
    public void WriteCsv(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        IEnumerable<Entry[]> rows = front.Where(_ => front.Feasible).Select(point => Cells(point, space.Dimension));
        AtomicFile.Write(path, writer => TableFormats.Csv(new Table("front", "", Columns(space.Dimension), rows), writer));
    }

    /// <summary>One self-contained page: a scatter for two objectives, pairs of them for three or four, and parallel axes for more than two.</summary>
    /// <param name="path">The file, which is replaced if it exists.</param>
    public void WriteHtml(string path)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(path);
        AtomicFile.Write(path, writer => HtmlPage.Write(writer, Title, Fill));
    }

    private static IReadOnlyList<string> CheckedNames(Front front, SearchSpace space, IReadOnlyList<string>? names)
    {
        ArgumentNullException.ThrowIfNull(front);
        ArgumentNullException.ThrowIfNull(space);
        if (front.Count > 0 && front[0].X.Length != space.Dimension)
        {
            throw new ArgumentException(
                Invariant($"The space has {space.Dimension} variables, and the front's points have {front[0].X.Length}."), nameof(space));
        }

        if (names is not null && (names.Count != front.Goals.Count || names.Any(string.IsNullOrWhiteSpace)))
        {
            throw new ArgumentException(Invariant($"Each of the {front.Goals.Count} objectives must have one name."), nameof(names));
        }

        return [.. names ?? front.Goals.Select((_, m) => Invariant($"f{m + 1}"))];
    }

    private static Entry[] Cells(FrontPoint point, int variables) =>
        [.. point.Values.Concat(point.X.Take(variables)).Select(number => new Entry(null, number, 7))];

    private string[] Columns(int variables) => [.. _names, .. space.Variables.Take(variables).Select(variable => variable.Name)];

    private void Fill(HtmlPage page)
    {
        page.Paragraph($"{ExperimentTables.Count(front.Count, "point")}. {Note}");
        if (front.Count == 0)
        {
            page.Warning("No evaluation gave finite values for all objectives.");
            return;
        }

        int variables = Math.Min(space.Dimension, MostVariablesShown);
        string omission = variables < space.Dimension ? Invariant($" Only the first {variables} variables are shown.") : "";
        var all = new Table(
            "front", $"By rising {_names[0]}.{omission}", Columns(variables), front.Select(point => Cells(point, variables)));
        if (!front.Feasible)
        {
            page.Warning($"No feasible point was found. The nearest misses its constraints by {Entry.Rounded(front.Violation)} in all.");
            page.Table(all with { Caption = $"The nearest point.{omission}" });
            return;
        }

        page.Figures(new FrontCharts(front, _names).All().Select(chart => chart.ToSvg()));
        page.Table(new Table(
            "choices",
            "The best point for each objective, and the compromise: the point nearest to all those best values, once each objective is scaled by its range.",
            ["choice", .. Columns(variables)],
            [
                .. _names.Select((name, m) => (Entry[])[$"best {name}", .. Cells(front.Best(m), variables)]),
                ["compromise", .. Cells(front.Compromise, variables)],
            ]));
        page.Fold("All points", open: false, () => page.Table(all));
    }
}
