using System.CommandLine;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using FastMeta.Perf;

return args switch
{
    ["micro", .. var rest] => RunBenchmarkDotNet(rest),
    [FirstCallGroup.Argument, string folder] => FirstCallGroup.Serve(folder),
    [Launch.Argument, string group, string isQuick] => Launch.Serve(group, bool.Parse(isQuick)),
    _ => CreateCommands().Parse(args).Invoke(),
};

static int RunBenchmarkDotNet(string[] arguments)
{
    // In this process, which saves building the whole library again.
    var config = DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance).AsDefault());
    var summaries = BenchmarkSwitcher.FromAssembly(typeof(Bench).Assembly).Run(arguments, config);
    return summaries.Any(summary => summary.HasCriticalValidationErrors) ? 1 : 0;
}

static RootCommand CreateCommands()
{
    var peers = new Command("peers", "Only build the rivals, in artifacts/peers or the folder that FASTMETA_PEERS names.");
    peers.SetAction(_ => Peers.BuildAll() ? 0 : 1);

    var report = new Command("report", "Only write the pages again, from perf/figures.json.");
    report.SetAction(_ => Pages.Write(Sheet.Load()));

    var micro = new Command("micro", "Run BenchmarkDotNet; the rest of the line goes to it.");
    return new RootCommand("FastMeta's benchmarks. Example: perf/run table de --quick. For regressions, see perf/track --help.")
    {
        new TableCommand(), peers, report, micro,
    };
}
