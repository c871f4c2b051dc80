using FastMeta.Shared.Documents;
using FastMeta.Studies.Plans;
using FastMeta.Studies.Reports;
using FastMeta.Studies.Storage;

namespace FastMeta.Studies.Papers;

/// <summary>Sets our results beside the figures that a paper gives.</summary>
internal sealed class Reproduction(Paper paper, Results results)
{
    private const string Colours = "Green is matching, red is differing, and yellow is impossible as published.";

    private static readonly string[] Verdicts = ["matching", "differing", "impossible as published", "unreadable", "not comparable"];

    private readonly Part[] _parts =
    [
        .. from check in paper.Checks
           from experiment in results.Grid.Experiments
           where check.Experiment == (results.Grid.Quick ? experiment.PartOf : experiment.Name)
           let matches = Matches(paper, check, experiment, results).ToLookup(match => paper.Proposes(match.Id))
           where matches.Count > 0
           select new Part(check, experiment, [.. matches[true]], [.. matches[false]]),
    ];

    public IEnumerable<string> Warnings
    {
        get
        {
            if (results.Grid.Quick)
            {
                yield return FormattableString.Invariant($"This is a quick look, with {Paper.QuickRuns} runs of at most {Paper.QuickEvaluations:N0} evaluations ")
                    + "and at most three dimensions of a function, so its rankings are not the paper's. "
                    + $"Only {paper.Id} also runs on the paper's whole budget, to be set beside its main tables.";
            }

            bool fewRuns = results.Grid.Quick && _parts.Any(part => part.Experiment.Runs <= Paper.QuickRuns);
            if (fewRuns || _parts.SelectMany(part => part.Own.Concat(part.Rivals)).Any(match => match.IsUnfinished))
            {
                yield return "Some published figures are set beside fewer runs than the paper made. Fewer runs have a wider standard error, so too many figures match.";
            }

            if (results.Grid.LeftOut is { } leftOut)
            {
                yield return $"Left out for want of the official CEC data: {string.Join("; ", leftOut)}. Name its folder with --data to add them.";
            }
        }
    }

    public string Verdict
    {
        get
        {
            Match[] stated =
                [.. _parts.Where(part => !part.Check.IsInferred && part.Check.Rule == Rule.Statistical).SelectMany(part => part.Own)];
            int Count(Agreement agreement) => stated.Count(match => match.Agreement == agreement);
            int judged = Count(Agreement.Matching) + Count(Agreement.Differing) + Count(Agreement.Impossible);
            return judged == 0 ? "No experiment with a stated protocol and published figures has a finished run."
                : $"Run as the paper states, {Count(Agreement.Matching)} of {judged} published figures match ours, {Count(Agreement.Differing)} differ, "
                    + $"and {Count(Agreement.Impossible)} could not have come from any runs.";
        }
    }

    public Table Counts() => new(
        "published",
        "How many of the paper's figures for its own algorithms we find again, within three standard errors (SE) or a looser factor. "
            + "An inferred protocol was fitted to the tables afterwards: a match under it may explain a figure, but does not confirm it.",
        ["experiment", "tables", "protocol", "within", "algorithm", .. Verdicts],
        from part in _parts
        from reading in part.Own.GroupBy(match => match.Reading)
        select (Entry[])[part.Name, part.Tables, part.Protocol, part.Check.Rule.Tolerance, Algorithms(reading), .. Tally(reading)]);

    public void Write(ReportPage page)
    {
        foreach (string caveat in paper.Caveats)
        {
            page.Html.Warning(caveat);
        }

        foreach (Part part in _parts)
        {
            string aspect = part.Check.Aspect is null ? "" : $", {part.Check.Aspect}";
            page.Html.Fold($"{part.Experiment.Title}{aspect}", open: false, () => Write(page, part));
        }
    }

    private static void Write(ReportPage page, Part part)
    {
        string stem = part.Experiment.Name + (part.Check.Aspect is null ? "" : "." + part.Check.Aspect.Replace(' ', '-'));
        Table Details(string name, string whose, Match[] matches) =>
            new($"{stem}.{name}", $"{whose} as published, and in our {part.Experiment.Runs} runs.", Match.Columns, matches.Select(match => match.Row())) { Colours = Colours };

        if (part.Check.IsInferred)
        {
            page.Html.Warning($"This comparison is inferred from the tables, and is not the paper's. {part.Experiment.Note}");
        }
        else if (part.Experiment.Note is { } note)
        {
            page.Html.Paragraph(note);
        }

        page.Html.Paragraph(part.Check.Rule.Text);
        var byLabel = part.Own.Concat(part.Rivals).GroupBy(match => match.Label).ToList();
        if (byLabel.Count > 1)
        {
            page.Table(new Table(
                $"{stem}.counts",
                "The verdicts for each algorithm.",
                ["algorithm", .. Verdicts],
                byLabel.Select(own => (Entry[])[own.Key, .. Tally(own)])));
        }

        page.Table(Details("published", "The paper's own algorithm", part.Own));
        if (part.Rivals.Length > 0)
        {
            page.Table(Details("rivals", "Its rivals", part.Rivals));
        }
    }

    /// <summary>The dimension tells apart the forms of one function. Where there is one form, it may differ from the paper's on purpose.</summary>
    private static IEnumerable<Match> Matches(Paper paper, Check check, Experiment experiment, Results results)
    {
        ILookup<string, CellResults> cells = results.Cells
            .Where(cell => ReferenceEquals(cell.Cell.Experiment, experiment) && !cell.Cell.IsRetired)
            .ToLookup(cell => cell.Cell.Problem.Id);
        return from figure in paper.Figures
               where check.Covers(figure)
               let hasOneForm = cells[figure.Problem].DistinctBy(cell => cell.Cell.Problem.Dimension).Count() == 1
               from cell in cells[figure.Problem]
               where cell.Count > 0 && figure.IsOf(cell.Cell.Algorithm.Label)
               where hasOneForm || cell.Cell.Problem.Dimension == figure.Dimension
               select new Match(figure, cell, check.Rule);
    }

    private static string Algorithms(IGrouping<string, Match> reading)
    {
        string[] ids = [.. reading.Select(match => match.Id).Distinct()];
        return $"{(ids is [var only] ? only : $"{ids.Length} variants")} {reading.Key}".TrimEnd();
    }

    private static IEnumerable<Entry> Tally(IEnumerable<Match> matches) =>
        Enum.GetValues<Agreement>().Select(agreement => (Entry)matches.Count(match => match.Agreement == agreement));

    private sealed record Part(Check Check, Experiment Experiment, Match[] Own, Match[] Rivals)
    {
        public string Name => Check.Aspect is null ? Check.Experiment : $"{Check.Experiment}, {Check.Aspect}";

        public string Protocol => Check.IsInferred ? "inferred" : "stated";

        public string Tables => Check.Tables.Length > 5 ? $"{Check.Tables[0]} to {Check.Tables[^1]}" : string.Join(' ', Check.Tables);
    }
}
