using FastMeta.Problems;

namespace FastMeta.Cli.Running;

/// <summary>The options for how often a problem is run, on how many threads, and whether it is pictured.</summary>
internal sealed class RepeatArguments(Subcommand command, bool isThreadSafe)
{
    private readonly Option<int?> _runs = command.With(Opt.Int(
        "--runs", "Independent runs, with the seeds N, N+1 and so on. Default: 1.", max: 1_000_000));
    private readonly Option<int?> _threads = command.With(Opt.Int(
        "--threads",
        $"Threads that share the runs, or the evaluations of a lone run. Default: {(isThreadSafe ? "all cores for several runs, else 1" : "1")}.",
        max: 1024));

    private readonly Option<string?> _report = command.With(Opt.Text("--report", "FILE", "Write an HTML page with pictures of the run."));

    public Option[] Options => [_runs, _threads, _report];

    public Option<string?> Report => _report;

    public int Runs(ParseResult args) => args.GetValue(_runs) ?? 1;

    public Runner Read(ParseResult args, Problem problem, SearchPlan plan, Subject subject, params string[] inputs)
    {
        int runs = Runs(args);
        int threads = args.GetValue(_threads) ?? (isThreadSafe ? Math.Min(runs, Environment.ProcessorCount) : 1);
        string? report = args.GetValue(_report);
        if (report is not null)
        {
            OutputFile.Check("--report", report, inputs);
        }

        if (plan.Seed > long.MaxValue - (runs - 1))
        {
            throw new InputException($"--seed is {plan.Seed}, which leaves no room for {runs} seeds below 2^63.");
        }

        if (report is not null && runs > 1)
        {
            throw new InputException("--report pictures one run. Leave out --runs, or use 'fastmeta study' for many.");
        }

        SearchOptions options = subject.Aim(plan.Options with { Threads = threads });
        return new Runner(problem, plan, runs, options) { Report = subject.Front is null ? report : null };
    }
}
