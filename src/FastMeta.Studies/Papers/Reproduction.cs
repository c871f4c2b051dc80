using FastMeta.Studies.Documents;
using FastMeta.Studies.Plans;
using FastMeta.Studies.Reports;
using FastMeta.Studies.Storage;

namespace FastMeta.Studies.Papers;

/// <summary>Sets the results of a paper's own algorithm beside the figures that the paper gives for it.</summary>
internal sealed class Reproduction(Paper paper, Results results)
{
    /// <summary>For each experiment that has published figures and finished runs: each figure with our cell.</summary>
    public IReadOnlyList<(Experiment Experiment, (PublishedFigure Figure, CellResults Cell, Agreement Agreement)[] Rows)> Parts { get; } =
    [
        .. from experiment in results.Grid.Experiments
           where paper.Published.Contains(results.Grid.Quick ? experiment.PartOf : experiment.Name)
           let rows = Match(paper, [.. results.Cells.Where(cell => ReferenceEquals(cell.Cell.Algorithm, experiment.Algorithms[0]))])
           where rows.Length > 0
           select (experiment, rows),
    ];

    public IEnumerable<string> Warnings
    {
        get
        {
            if (results.Grid.Quick)
            {
                yield return FormattableString.Invariant(
                    $"This is a quick look, with {Paper.QuickRuns} runs of at most {Paper.QuickEvaluations:N0} evaluations and at most three dimensions of a function, so its rankings are not the paper's. ")
                    + $"Only {paper.Id} also runs on the paper's whole budget, to be set beside the published figures.";
            }

            if (results.Grid.LeftOut is { } leftOut)
            {
                yield return $"Left out for want of the official CEC data: {string.Join("; ", leftOut)}. Name its folder with --data to add them.";
            }
        }
    }

    public Table Counts() => new("published", "How many of the paper's figures for its own algorithm we find again.", ["experiment", "matching", "differing", "impossible as published", "unreadable"],
        Parts.Select(part => (Entry[])[part.Experiment.Title, .. Enum.GetValues<Agreement>().Select(agreement => (Entry)part.Rows.Count(row => row.Agreement == agreement))]));

    public void Write(ReportPage page)
    {
        page.Html.Paragraph(PublishedFigure.Rule);
        foreach (string caveat in paper.Caveats)
        {
            page.Html.Warning(caveat);
        }

        page.Table(Counts());
        foreach ((Experiment experiment, var rows) in Parts)
        {
            page.Html.Heading(experiment.Title!);
            page.Table(new Table(
                $"{experiment.Name}.published",
                $"{experiment.Algorithms[0].Label} as published, and in our {experiment.Runs} runs.",
                ["table", "function", "problem", "dim", "figure", "published", "ours", "published deviation", "our deviation", "verdict", "ours is", "note"],
                rows.Select(row => Row(row.Figure, row.Cell, row.Agreement))));
        }
    }

    /// <summary>The dimension tells apart the forms of one function. Where there is one form, it may differ from the paper's on purpose.</summary>
    private static (PublishedFigure, CellResults, Agreement)[] Match(Paper paper, CellResults[] cells) =>
    [
        .. from figure in PublishedFigure.All
           where figure.Paper == paper.Id
           let forms = cells.Where(cell => cell.Cell.Problem.Id == figure.Problem).ToArray()
           from cell in forms
           where cell.Count > 0 && (forms.Length == 1 || cell.Cell.Problem.Dimension == figure.Dimension)
           select (figure, cell, figure.Judge(cell.Values, cell.Cell.Problem.Optimum)),
    ];

    private static Entry[] Row(PublishedFigure figure, CellResults cell, Agreement agreement) =>
    [
        figure.Table, figure.Label, figure.Problem, cell.Cell.Problem.Dimension, figure.Mean.Length == 0 && figure.Best.Length > 0 ? "best" : "mean",
        new(null, PublishedFigure.Number(figure.Printed), 8), new(null, figure.Counterpart(cell.Values), 8), PublishedFigure.Number(figure.Deviation), cell.Values.Deviation,
        agreement switch
        {
            Agreement.Matching => new Entry("matching") { Tone = "good" },
            Agreement.Differing => new Entry("differing") { Tone = "bad" },
            Agreement.Impossible => new Entry("impossible as published") { Tone = "odd" },
            _ => "unreadable",
        },
        agreement != Agreement.Differing ? "" : figure.Sign * (figure.Counterpart(cell.Values) - PublishedFigure.Number(figure.Printed)) < 0 ? "better" : "worse",
        cell.Values.Count == cell.Count ? figure.Note : $"{cell.Values.Count} of our {cell.Count} runs are feasible. {figure.Note}",
    ];
}
