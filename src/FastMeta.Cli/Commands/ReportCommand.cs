using FastMeta.Shared;
using FastMeta.Studies;

namespace FastMeta.Cli.Commands;

internal sealed class ReportCommand : Subcommand
{
    private readonly Argument<string> _folder;
    private readonly Option<string?> _baseline;
    private readonly Option<string?> _ioh;
    private readonly Option<bool> _json;

    public ReportCommand()
        : base(
            "report",
            "Write a study's statistics and plots to DIR/report.html, and its tables to DIR/tables.",
            "fastmeta report results",
            "fastmeta report results --baseline last-week")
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
            JsonLine.Write(terminal.Out, line => line.Add("report", report.Path).Add("worse", report.Worse, AddCell));
            return;
        }

        if (report.Overview.Count > 0)
        {
            string[][] rows = [.. report.Overview.Select(row => row.ToArray())];
            terminal.Print(new TextTable(rows[0], rows[1..]));
        }

        if (report.Verdict.Length > 0)
        {
            terminal.Out.WriteLine(TextTable.Printable(report.Verdict));
        }

        terminal.Out.WriteLine($"The report is {report.Path}");
    }

    private static void AddCell(JsonLine item, WorseCell cell) => item
        .Add("experiment", cell.Experiment)
        .Add("algorithm", cell.Algorithm)
        .Add("problem", cell.Problem)
        .Add("dim", cell.Dimension)
        .Add("before", cell.Before)
        .Add("now", cell.Now)
        .Add("p", cell.P);
}
