using System.Globalization;
using FastMeta.Shared.Documents;
using FastMeta.Studies.Plans;
using FastMeta.Studies.Storage;
using static FastMeta.Studies.Reports.ExperimentTables;

namespace FastMeta.Studies.Reports;

/// <summary>Lays out one experiment: the verdict first, then the figures behind it.</summary>
internal sealed class ExperimentSection(Comparison comparison, ReportPage page, StudyFolder folder, bool isFirst)
{
    // Each takes about 30 kB of the page.
    private const int MostCharted = 150;

    // More rows of charts than this are folded away.
    private const int MostUnfolded = 8;

    private readonly Experiment _experiment = comparison.Experiment;
    private readonly ExperimentTables _tables = new(comparison);
    private readonly HtmlPage _html = page.Html;

    /// <summary>Each problem's rows, in order of dimension.</summary>
    private readonly CellResults[][][] _series =
    [
        .. comparison.Rows
            .GroupBy(row => (row[0].Cell.Problem.Label, row[0].Cell.Problem.Id))
            .Select(rows => rows.OrderBy(row => row[0].Cell.Problem.Dimension).ToArray()),
    ];

    private readonly RunningTimes _runningTimes = new(comparison);

    public Link Link => new(_experiment.Name, _experiment.Title ?? "The study");

    public IEnumerable<Link> Contents => Parts().Select(part => part.Link);

    private Cell[] Pictured =>
        [.. comparison.Rows.Select(row => row[0]).Where(cell => cell.Cell.IsPictured && cell[1] is not null).Select(cell => cell.Cell)];

    private CellResults[][][] Scaled => [.. _series.Where(rows => rows.Length > 2).Take(MostCharted)];

    public void Write()
    {
        Introduce();
        if (comparison.Rows.Length == 0)
        {
            _html.Warning("No run of this experiment has finished.");
        }

        foreach ((Link link, Action write) in Parts())
        {
            _html.Heading(link);
            write();
        }
    }

    private IEnumerable<(Link Link, Action Write)> Parts()
    {
        bool hasRuns = comparison.Rows.Length > 0;
        (string Title, bool Exists, Action Write)[] parts =
        [
            ("Ranks", comparison.Ranking is not null, Rank),
            ("Results", hasRuns, Tabulate),
            ("Targets", _runningTimes.AreKnown, Target),
            ("Dimensions", Scaled.Length > 0, Scale),
            ("Curves", hasRuns, Converge),
            ("Times", comparison.Complete.Length > 0, Time),
            ("Pictures", Pictured.Length > 0, Picture),
        ];
        return parts.Where(part => part.Exists).Select(part => (new Link($"{_experiment.Name}.{part.Title}", part.Title), part.Write));
    }

    private void Introduce()
    {
        static string BudgetOf(ProblemEntry problem) =>
            problem.Evaluations is { } count ? Count(count, "evaluation") : $"{Entry.Rounded(problem.Seconds ?? 0)} s";

        int problems = _experiment.Problems.Count(problem => !problem.IsRetired);
        string size = $"{Count(comparison.Ranked.Length, "algorithm")} × {Count(problems, "problem")} × {Count(_experiment.Runs, "run")}";
        string[] budgets = [.. _experiment.Problems.Select(BudgetOf).Distinct()];
        string budget = budgets.Length == 1 ? $" of {budgets[0]}." : ", with a budget for each problem.";
        string penalty = _experiment.Penalty is { } weight
            ? $" Constraints are handled by a static penalty of {Entry.Rounded(weight)}."
            : "";
        string measure = _experiment.Measure switch
        {
            Measure.Fresh => " The value of a run is that of its best point, evaluated once more.",
            Measure.CurveMean => " The value of a run is not its final one, but its best value so far, averaged over its iterations.",
            _ => "",
        };
        _html.Paragraph($"{size}{budget}{penalty}{measure} {_experiment.Note}");

        IEnumerable<ProblemEntry> noted = _experiment.Problems.Where(problem => problem.Note is not null);
        foreach (IGrouping<string?, string> note in noted.GroupBy(problem => problem.Note, problem => problem.Id))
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
        var tests = new TestTables(comparison);
        _html.Figures(RankCharts(comparison));
        foreach (string remark in new[] { OriginMarks.Legend(comparison), tests.Omissions }.Where(remark => remark.Length > 0))
        {
            _html.Paragraph(remark);
        }

        WriteTests(page, comparison);
        foreach ((int index, (string name, Comparison group)) in comparison.Groups.Index()
            .Where(group => group.Item.Comparison.Ranking is not null))
        {
            _html.Fold(
                $"Only the group '{name}'",
                open: false,
                () => WriteTests(page with { Prefix = $"{page.Prefix}group-{index + 1}." }, group));
        }
    }

    private static IEnumerable<string> RankCharts(Comparison whole)
    {
        yield return ExperimentCharts.Ranks("Friedman ranks", whole.Ranked, whole.Ranking!);
        if (whole.Ranked.Any(OriginMarks.IsDrawn) && whole.AwayFromOrigin is { } away)
        {
            yield return ExperimentCharts.Ranks("Without the problems that reward the origin", away.Ranked, away.Ranking!);
        }
    }

    private static void WriteTests(ReportPage target, Comparison part)
    {
        var tests = new TestTables(part);
        target.Table(tests.Friedman(part.Ranking!));
        if (part.RankSumCanTell || part.OverProblemsCanTell)
        {
            target.Table(tests.Wins());
        }
        else
        {
            target.Save(tests.Wins());
        }
    }

    private void Tabulate()
    {
        page.Table(_tables.Means());
        bool alone = _experiment.Algorithms.Length == 1;
        _html.Fold(
            "Best, worst, mean, median, deviation, feasibility and time", open: alone && isFirst, () => page.Table(_tables.Summary()));
        if (!alone && comparison.RankSumCanTell)
        {
            _html.Fold("Wilcoxon tests on each problem", open: false, () => page.Table(new TestTables(comparison).OnEachProblem()));
        }
        else if (!alone)
        {
            page.Save(new TestTables(comparison).OnEachProblem());
        }

        if (_tables.Designs() is { } designs)
        {
            _html.Fold("Best designs", open: false, () => page.Table(designs));
        }
    }

    private void Target()
    {
        _html.Fold("Share of targets reached", open: isFirst, () =>
        {
            _html.Paragraph("The targets are 51 errors from 100 down to 1e-8, on the problems whose optimum is known. A line is the mean over those problems and their runs.");
            _html.Figures(_runningTimes.Charts());
        });
        _html.Fold("Expected running times", open: false, () => page.Table(_runningTimes.Table()));
    }

    private void Time() => _html.Fold("Mean time of each algorithm", open: false, () =>
    {
        _html.Figures(ExperimentCharts.Times(comparison));
        page.Table(_tables.Times());
    });

    private void Scale() =>
        _html.Fold(
            "Results against dimension",
            open: Scaled.Length <= 2 * MostUnfolded,
            () => _html.Figures(Scaled.Select(ExperimentCharts.Scaling)));

    private void Converge() => _html.Fold("Convergence curves and box plots", open: isFirst && comparison.Rows.Length <= MostUnfolded, () =>
    {
        CellResults[][] charted = [.. _series.SelectMany(rows => rows.Length > 4 ? [rows[0], rows[^1]] : rows).Take(MostCharted)];
        _html.Paragraph(
            "A line is the median of the runs, and its band holds their middle half. An algorithm has the same colour in all charts of an experiment. "
            + $"The error is the value less the optimum, and one below {ExperimentCharts.Floor(_experiment).ToString("0.###e0", CultureInfo.InvariantCulture)} is drawn at that floor. "
            + (charted.Any(row => row[0].Cell.Problem.Optimum is null)
                ? "With no known optimum, the floor is twelve decades below the first values. "
                : "")
            + (charted.Length < comparison.Rows.Length
                ? $"{charted.Length} of the {comparison.Rows.Length} problems are drawn; the tables have them all."
                : ""));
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

    private void Picture() => _html.Fold("Pictures of one run", open: isFirst && Pictured.Length <= 3, () =>
    {
        _html.Paragraph(PictureCharts.Legend);
        foreach (Cell cell in Pictured)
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
