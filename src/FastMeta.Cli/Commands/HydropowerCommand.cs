using FastMeta.Cli.Reservoirs;
using FastMeta.Cli.Running;
using FastMeta.Cli.Tables;
using FastMeta.Problems.Hydropower;

namespace FastMeta.Cli.Commands;

internal sealed class HydropowerCommand : Subcommand
{
    private const int MostShortfalls = 24;

    private readonly Argument<string> _folder;
    private readonly Option<string?> _periods, _out;
    private readonly Option<bool> _json;
    private readonly TableArguments _tables;
    private readonly SearchArguments _search;

    public HydropowerCommand()
        : base(
            "hydropower",
            "Schedule a reservoir for the most energy.",
            "fastmeta hydropower docs/examples/hydropower",
            "fastmeta hydropower docs/examples/hydropower --periods periods-dry.csv --algorithm aha --out dry-year")
    {
        _folder = With(new Argument<string>("DIR") { Description = "A folder with plant.csv, storage.csv, tailwater.csv and periods.csv." });
        _periods = With(Opt.Text("--periods", "FILE", "Another table of periods: a path, or a file in DIR."));
        _out = With(Opt.Text("--out", "DIR", $"Write {ScheduleOutput.CsvName} and {ScheduleOutput.ChartName} here."));
        _tables = new TableArguments(this);
        _search = new SearchArguments(this, "10,000 per period; and without --algorithm at most 120,000, refined by dynamic programming");
        _json = With(Opt.Json());
    }

    public override int Execute(ParseResult args, Terminal terminal)
    {
        SearchPlan plan = _search.Read(args);
        var folder = new ReservoirFolder(args.GetValue(_folder)!, args.GetValue(_periods));
        string? output = args.GetValue(_out);
        if (output is not null)
        {
            OutputFile.Check("--out", Path.Combine(output, ScheduleOutput.CsvName), folder.Files);
        }

        Reservoir reservoir = folder.Read((path, request) => _tables.Read(path, request, args, terminal), terminal);

        // Whoever names an algorithm or a budget wants to see what that achieves alone.
        bool refines = !plan.IsLimited && !_search.NamesAlgorithm(args);
        RunResult run = Search(reservoir, refines ? plan with { Budget = reservoir.BudgetBeforeRefining } : plan, terminal);
        Schedule schedule = reservoir.Simulate(run.X);
        if (refines)
        {
            using var bar = new ProgressBar(terminal, "Refining");
            schedule = reservoir.Refine(run.X, plan.Seed, bar.Report, terminal.WatchForInterrupt());
            terminal.WatchForInterrupt().ThrowIfCancellationRequested();
        }

        if (args.GetValue(_json))
        {
            JsonLine.Write(terminal.Out, line =>
            {
                line.Add("algorithm", plan.Algorithm.Id)
                    .Add("seed", plan.Seed)
                    .Add("evaluations", run.Evaluations)
                    .Add("refined", refines);
                ScheduleOutput.AddTo(line, schedule);
            });
        }
        else
        {
            ScheduleOutput.Print(schedule, terminal);
        }

        if (output is not null)
        {
            ScheduleOutput.Write(output, schedule);
        }

        return schedule.Feasible ? ExitCode.Done : throw Infeasible(schedule);
    }

    private static RunResult Search(Reservoir reservoir, SearchPlan plan, Terminal terminal)
    {
        RunResult? run = null;
        new Runner(reservoir.Problem, plan, runs: 1, new SearchOptions()).Run(terminal, result => run = result);
        terminal.WatchForInterrupt().ThrowIfCancellationRequested();
        return run!;
    }

    private static FailureException Infeasible(Schedule schedule)
    {
        var largest = schedule.Shortfalls.OrderByDescending(shortfall => shortfall.Required - shortfall.Achieved).Take(MostShortfalls);
        return new FailureException(
            $"No schedule was found that meets every limit. The nearest one misses {schedule.Shortfalls.Count}, the largest first:" +
            string.Concat(largest.Select(shortfall => $"\n  {ScheduleOutput.Describe(shortfall)}")) + (schedule.Shortfalls.Count > MostShortfalls ? "\n  ..." : ""));
    }
}
