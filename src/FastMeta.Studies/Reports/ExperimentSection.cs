using FastMeta.Studies.Documents;
using FastMeta.Studies.Plans;
using FastMeta.Studies.Storage;
using static FastMeta.Studies.Reports.ExperimentTables;

namespace FastMeta.Studies.Reports;

/// <summary>Lays out one experiment: the verdict first, then the figures behind it.</summary>
internal sealed class ExperimentSection(Comparison comparison, ReportPage page, StudyFolder folder, bool unfolded)
{
    // Each takes about 30 kB of the page.
    private const int MostCharted = 150;

    private readonly Experiment _experiment = comparison.Experiment;
    private readonly ExperimentTables _tables = new(comparison);
    private readonly HtmlPage _html = page.Html;

    /// <summary>Each problem's rows, in order of dimension.</summary>
    private readonly CellResults[][][] _series =
        [.. comparison.Rows.GroupBy(row => (row[0].Cell.Problem.Label, row[0].Cell.Problem.Id)).Select(rows => rows.OrderBy(row => row[0].Cell.Problem.Dimension).ToArray())];

    public void Write()
    {
        Introduce();
        if (comparison.Rows.Length == 0)
        {
            _html.Warning("No run of this experiment has finished.");
            return;
        }

        Rank();
        _html.Heading("Results");
        page.Table(_tables.Means());
        _html.Fold("Best, worst, mean, median, deviation, feasibility and time", open: _experiment.Algorithms.Length == 1, () => page.Table(_tables.Summary()));
        if (_experiment.Algorithms.Length > 1)
        {
            _html.Fold("Wilcoxon tests on each problem", open: false, () => page.Table(_tables.Tests()));
        }

        if (_tables.Designs() is { } designs)
        {
            _html.Fold("Best designs", open: false, () => page.Table(designs));
        }

        Scale();
        Converge();
        Picture();
    }

    private void Introduce()
    {
        string[] budgets = [.. _experiment.Problems.Select(problem => problem.Evaluations is { } count ? Count(count, "evaluation") : $"{Entry.Rounded(problem.Seconds ?? 0)} s").Distinct()];
        _html.Paragraph(
            $"{Count(comparison.Ranked.Length, "algorithm")} × {Count(_experiment.Problems.Length, "problem")} × {Count(_experiment.Runs, "run")}"
            + (budgets is [var budget] ? $" of {budget}." : ", with a budget for each problem.")
            + (_experiment.Penalty is { } penalty ? $" Constraints are handled by a static penalty of {Entry.Rounded(penalty)}." : "")
            + $" {_experiment.Note}");
        foreach (IGrouping<string?, string> note in _experiment.Problems.Where(problem => problem.Note is not null).GroupBy(problem => problem.Note, problem => problem.Id))
        {
            _html.Warning($"{string.Join(", ", note.Distinct())}: {note.Key}");
        }

        _html.Fold("Settings and budgets", open: false, () =>
        {
            page.Table(_tables.Algorithms());
            page.Table(_tables.Problems());
        });
    }

    private void Rank()
    {
        string?[] charts = [comparison.Ranking is null ? null : ExperimentCharts.Ranks(comparison.Ranked, comparison.Ranking), ExperimentCharts.TargetsReached(comparison)];
        if (charts is [null, null])
        {
            return;
        }

        _html.Heading("Over all problems");
        _html.Figures(charts.OfType<string>());
        if (charts[1] is not null)
        {
            _html.Paragraph("The targets are 51 errors from 100 down to 1e-8, on the problems whose optimum is known.");
        }

        if (comparison.Ranking is { } ranking)
        {
            page.Table(_tables.Friedman(ranking));
            page.Table(_tables.Wins());
        }
    }

    private void Scale()
    {
        if (_series.Where(rows => rows.Length > 2).Take(MostCharted).ToArray() is { Length: > 0 } scaled)
        {
            _html.Fold("Results against dimension", open: true, () => _html.Figures(scaled.Select(ExperimentCharts.Scaling)));
        }
    }

    private void Converge() => _html.Fold("Convergence curves and box plots", open: unfolded, () =>
    {
        CellResults[][] charted = [.. _series.SelectMany(rows => rows.Length > 4 ? [rows[0], rows[^1]] : rows).Take(MostCharted)];
        _html.Paragraph(
            "A line is the median of the runs, and its band holds their middle half. The error is the value less the optimum. On a logarithmic axis, 0 has a line of its own."
            + (charted.Length < comparison.Rows.Length ? $" {charted.Length} of the {comparison.Rows.Length} problems are drawn; the tables have them all." : ""));
        foreach (CellResults[] row in charted)
        {
            if (row.Any(cell => cell.Values.Count > 0))
            {
                _html.Figures(ExperimentCharts.Convergence(row), ExperimentCharts.Boxes(row));
            }
            else
            {
                _html.Warning($"{row[0].Cell.Problem.Name}: no run found a feasible point.");
            }
        }
    });

    private void Picture()
    {
        Cell[] pictured = [.. comparison.Rows.Select(row => row[0]).Where(cell => cell.Cell.IsPictured && cell[1] is not null).Select(cell => cell.Cell)];
        if (pictured.Length == 0)
        {
            return;
        }

        _html.Fold("Pictures of one run", open: unfolded, () =>
        {
            _html.Paragraph(PictureCharts.Legend);
            foreach (Cell cell in pictured)
            {
                _html.Heading($"{cell}, run 1");
                if (folder.ReadPictures(cell) is { } pictures)
                {
                    _html.Figures(PictureCharts.Of(pictures, cell.Problem.Optimum is not null));
                }
                else
                {
                    _html.Paragraph("The folder has no readable trace of this run.");
                }
            }
        });
    }
}
