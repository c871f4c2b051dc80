using System.CommandLine;
using System.Text.Json;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using FastMeta.Perf;

// BenchmarkDotNet reads its own arguments.
if (args is ["micro", .. var rest])
{
    // In this process, which saves building the whole library again.
    var config = DefaultConfig.Instance.AddJob(Job.ShortRun.WithToolchain(InProcessEmitToolchain.Instance).AsDefault());
    var summaries = BenchmarkSwitcher.FromAssembly(typeof(Bench).Assembly).Run(rest, config);
    return summaries.Any(summary => summary.HasCriticalValidationErrors) ? 1 : 0;
}

var names = new Argument<string[]>("groups") { Description = "The groups of rows to measure; all by default." };
names.AcceptOnlyFromAmong([.. Group.All.Select(group => group.Name)]);
var quick = new Option<bool>("--quick") { Description = "Fewer and shorter rounds, for a first look." };
var json = new Option<bool>("--json") { Description = "Print JSON instead of Markdown." };
var write = new Option<bool>("--write") { Description = "Put the whole table and its chart in docs/performance.md." };
var table = new Command("table", "Measure the side-by-side ratios.") { names, quick, json, write };
table.Validators.Add(given =>
{
    if (given.GetValue(write) && given.GetResult(names) is { Tokens.Count: > 0 })
    {
        given.AddError("--write replaces the whole table, so it takes no groups.");
    }
});
table.SetAction(given =>
{
    string[] chosen = given.GetValue(names) ?? [];
    var bench = new Bench(given.GetValue(quick));
    Figure[] figures = [.. Group.All.Where(group => chosen.Length == 0 || chosen.Contains(group.Name)).SelectMany(bench.Measure)];
    Console.WriteLine(given.GetValue(json) ? JsonSerializer.Serialize(figures, Figure.Json) : MarkdownReport.Tables(figures));
    if (given.GetValue(write))
    {
        MarkdownReport.WriteDocs(figures);
    }

    return bench.HasFailed ? 1 : 0;
});

var peers = new Command("peers", "Only build the peers' drivers, in artifacts/peers.");
peers.SetAction(_ => Peers.BuildAll() ? 0 : 1);

return new RootCommand("FastMeta's benchmarks. Example: perf/run table de --quick. For regressions, see perf/track --help.") { table, peers, new Command("micro", "Run BenchmarkDotNet; the rest of the line goes to it.") }
    .Parse(args).Invoke();
