using FastMeta.Shared;
using FastMeta.Shared.Documents;
using FastMeta.Studies.Papers;
using FastMeta.Studies.Plans;
using FastMeta.Studies.Reports;
using FastMeta.Studies.Storage;

namespace FastMeta.Studies;

/// <summary>A cell whose results are significantly worse than in the baseline.</summary>
/// <param name="Experiment">The experiment's name.</param>
/// <param name="Algorithm">The algorithm's label.</param>
/// <param name="Problem">The problem's label.</param>
/// <param name="Dimension">The number of variables.</param>
/// <param name="Before">The baseline's median value, where an infeasible run counts as infinite.</param>
/// <param name="Now">This study's median value.</param>
/// <param name="P">The p-value of the one-sided rank-sum test, after Benjamini and Hochberg's correction over all cells that changed.</param>
public sealed record WorseCell(string Experiment, string Algorithm, string Problem, int Dimension, double Before, double Now, double P);

/// <summary>The report of a study: one self-contained page, and its tables as CSV, Markdown and LaTeX.</summary>
public sealed class StudyReport
{
    private readonly StudyFolder _folder;
    private readonly Results _results;
    private readonly Baseline? _baseline;

    private StudyReport(StudyFolder folder, string? baseline)
    {
        _folder = folder;
        _results = folder.ReadResults(folder.ReadGrid(), withCurves: true);
        if (_results.Finished == 0)
        {
            throw new InvalidDataException(string.Join(' ', [$"{folder.Root} has no finished run to report.", .. _results.Warnings]));
        }

        var earlier = baseline is null ? null : new StudyFolder(baseline);
        Results? before = earlier?.ReadResults(earlier.ReadGrid());
        _baseline = before is null ? null : new Baseline(_results, before, earlier!.Root);
        Comparisons = [.. _results.Grid.Experiments.Select(experiment => new Comparison(experiment, _results))];
        Reproduction = _results.Grid.Paper is { } paper ? new Reproduction(Paper.Get(paper), _results) : null;
        string[] unfinished = _results.Finished == _results.Planned ? []
            : [FormattableString.Invariant($"Only {_results.Finished:N0} of the {_results.Planned:N0} planned runs have finished, and the report covers those.")];
        Warnings = [.. unfinished, .. _results.Warnings, .. Reproduction?.Warnings ?? [], .. before?.Warnings ?? [], .. _baseline?.Warnings ?? []];
    }

    /// <summary>The path of report.html.</summary>
    public string Path => _folder.Report;

    /// <summary>What a reader must know, such as that the study is unfinished. The page says it too.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The cells that became significantly worse than in the baseline, if one was given.</summary>
    public IReadOnlyList<WorseCell> Worse => _baseline?.Worse ?? [];

    /// <summary>
    /// The main finding in a sentence or two: against the baseline, or else against the paper, or else among the algorithms.
    /// Empty if the study has several experiments, or ranks nothing.
    /// </summary>
    public string Verdict => Summary.Verdict;

    /// <summary>The table behind <see cref="Verdict"/> as text, with the headings first. Empty if it would have no rows.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Overview => Summary.Rows;

    internal IReadOnlyList<Comparison> Comparisons { get; }

    internal Reproduction? Reproduction { get; }

    private Summary Summary => field ??= Summary.Of(_baseline, Reproduction, Comparisons);

    /// <summary>Writes report.html, tables/ and results.csv into a study's folder, from the runs that have finished.</summary>
    /// <param name="folder">The study's folder.</param>
    /// <param name="baseline">The folder of an earlier study to compare with.</param>
    /// <exception cref="FileNotFoundException">A folder is not that of a study.</exception>
    /// <exception cref="InvalidDataException">A study is damaged or empty, or the two have no cell in common.</exception>
    public static StudyReport Write(string folder, string? baseline = null)
    {
        var files = new StudyFolder(folder);
        var report = new StudyReport(files, baseline);
        files.WriteResults(report._results);
        AtomicFile.Write(
            files.Report,
            writer => HtmlPage.Write(writer, report._results.Grid.Title, html => report.WritePage(new ReportPage(html, files.Tables))));
        return report;
    }

    private void WritePage(ReportPage page)
    {
        Grid grid = _results.Grid;
        string versions = string.Join(" and ", [.. grid.EarlierVersions ?? [], grid.Version]);
        bool alone = grid.Experiments.Length == 1;
        page.Html.Paragraph($"{ExperimentTables.Count(_results.Finished, "run")}, made by FastMeta {versions}. "
            + "Each is a line of results.csv, and each table is also in tables/ as CSV, Markdown and LaTeX.");
        foreach (string warning in Warnings)
        {
            page.Html.Warning(warning);
        }

        ExperimentSection[] experiments =
        [
            .. Comparisons.Select(comparison =>
                new ExperimentSection(
                    comparison,
                    page with { Prefix = alone ? "" : comparison.Experiment.Name + "." },
                    _folder,
                    isFirst: comparison == Comparisons[0])),
        ];
        List<(Link Link, IEnumerable<Link> Parts, Action Write)> sections = [];
        page.Remove("baseline");
        if (_baseline is not null)
        {
            sections.Add((new Link("Baseline", "Against the baseline"), [], () => page.Table(_baseline.Table())));
        }

        if (Reproduction is not null)
        {
            sections.Add((new Link("Published", "Our figures beside the published ones"), [], () => Reproduction.Write(page)));
        }

        sections.AddRange(experiments.Select(experiment => (experiment.Link, experiment.Contents, (Action)experiment.Write)));
        page.Html.Section(new Link("Findings", "Findings"), () => WriteFindings(page, experiments));
        page.Html.Contents(sections.Select(section => (section.Link, section.Parts)));
        foreach ((Link link, _, Action write) in sections)
        {
            page.Html.Section(link, write);
        }
    }

    private void WriteFindings(ReportPage page, ExperimentSection[] experiments)
    {
        if (_baseline is not null)
        {
            page.Html.Paragraph(_baseline.Verdict);
        }

        if (Reproduction is not null)
        {
            page.Html.Paragraph(Reproduction.Verdict);
            page.Table(Reproduction.Counts());
        }

        // What a paper's algorithm does alone is in the counts.
        page.Html.List(
            from pair in experiments.Zip(Comparisons)
            where Reproduction is null || pair.Second.Ranking is not null
            select (pair.First.Link, Findings.Of(pair.Second)));
    }
}
