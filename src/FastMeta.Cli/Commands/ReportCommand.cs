using FastMeta.Studies;
using FastMeta.Studies.Documents;
using FastMeta.Studies.Reports;
using Table = FastMeta.Studies.Documents.Table;

namespace FastMeta.Cli.Commands;

internal sealed class ReportCommand : Subcommand
{
    private readonly Argument<string> _folder;
    private readonly Option<string?> _baseline;
    private readonly Option<string?> _ioh;
    private readonly Option<bool> _json;

    public ReportCommand()
        : base("report", "Write a study's statistics and plots to DIR/report.html, and its tables to DIR/tables.", "fastmeta report results", "fastmeta report results --baseline last-week")
    {
        _folder = With(new Argument<string>("DIR") { Description = "The folder of a study, finished or not." });
        _baseline = With(Opt.Text("--baseline", "DIR", "An earlier study. The exit code is 1 if any cell became significantly worse."));
        _ioh = With(Opt.Text("--ioh", "DIR", "Also export the runs to this new folder, in IOHprofiler's format."));
        _json = With(Opt.Json());
    }

    public override int Execute(ParseResult args, Terminal terminal)
    {
        StudyReport report = StudyReport.Write(args.GetRequiredValue(_folder), args.GetValue(_baseline));
        if (args.GetValue(_ioh) is { } target)
        {
            Study.ExportToIohProfiler(args.GetRequiredValue(_folder), target);
        }

        Print(report, terminal, args.GetValue(_json));
        return report.Worse.Count > 0 ? ExitCode.Failed : ExitCode.Done;
    }

    public static void Print(StudyReport report, Terminal terminal, bool json)
    {
        foreach (string warning in report.Warnings)
        {
            terminal.Warn(warning);
        }

        if (json)
        {
            JsonLine.Write(terminal.Out, line => line.Add("report", report.Path).Add("worse", report.Worse, (item, cell) => item
                .Add("experiment", cell.Experiment).Add("algorithm", cell.Algorithm).Add("problem", cell.Problem).Add("dim", cell.Dimension)
                .Add("before", cell.Before).Add("now", cell.Now).Add("p", cell.P)));
            return;
        }

        if (report.BaselineVerdict is { } verdict)
        {
            terminal.Out.WriteLine(verdict);
            Print(terminal, new Table("", "", ["experiment", "algorithm", "problem", "dim", "median before", "median now", "adjusted p"],
                report.Worse.Select(cell => new Entry[] { cell.Experiment, cell.Algorithm, cell.Problem, cell.Dimension, new(null, cell.Before, 7), new(null, cell.Now, 7), cell.P })));
        }
        else if (report.Reproduction is { } reproduction)
        {
            Print(terminal, reproduction.Counts());
            terminal.Out.WriteLine(reproduction.Verdict);
        }
        else if (report.Comparisons is [{ Ranking: { } ranking } only])
        {
            Print(terminal, new TestTables(only).Friedman(ranking).ForPeople());
            if (only.Ranked.Any(OriginMarks.IsDrawn))
            {
                terminal.Out.WriteLine($"{OriginMarks.Drawn} marks an algorithm that is strongly drawn to the origin.");
            }

            terminal.Out.WriteLine(Terminal.Printable(Findings.Of(only)));
        }

        terminal.Out.WriteLine($"The report is {report.Path}");
    }

    private static void Print(Terminal terminal, Table table)
    {
        if (table.Rows.Any())
        {
            var text = new TextTable([.. table.Columns]);
            foreach (Entry[] row in table.Rows)
            {
                text.Add([.. row.Select(entry => entry.Shown)]);
            }

            text.Print(terminal);
        }
    }
}
