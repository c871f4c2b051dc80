namespace FastMeta.Cli.Tests;

public sealed class StudyCommandTests : IDisposable
{
    private const string Plan = "algorithms = ['de', 'pso']\nproblems = 'classic/sphere'\ndimensions = 3\nruns = 8\npictures = []\nevaluations = ";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void PartsAddUpAndAFinishedStudyMakesNoMoreRuns()
    {
        (long, long) Counts(params string[] more) =>
            Study("s", Plan + 100, ["--json", .. more]).Succeeded().Json is [var line] ? (line.GetProperty("made").GetInt64(), line.GetProperty("finished").GetInt64()) : default;

        Assert.Equal((8, 8), Counts("--shard", "2/2"));
        Assert.Equal((8, 16), Counts());
        Assert.Equal((0, 16), Counts("--slurm", "4", "--", "--time=5"));
        Study("s", Plan + 101).Refused("different plan", "100 evaluations");
    }

    [Fact]
    public void AReportFailsOnlyIfACellBecameWorse()
    {
        Study("long", Plan + 3000).Succeeded();
        Study("short", Plan + 60).Succeeded();
        Assert.Contains("mean rank", Tool.Run("report", _scratch.PathOf("long")).Succeeded().Out);
        Tool.Run("report", _scratch.PathOf("long"), "--baseline", _scratch.PathOf("short")).Succeeded();

        ToolRun worse = Tool.Run("report", _scratch.PathOf("short"), "--baseline", _scratch.PathOf("long"), "--json");
        Assert.Equal((1, 2), (worse.Code, worse.Json[0].GetProperty("worse").GetArrayLength()));
    }

    [Theory]
    [InlineData("0", "", "plan.toml, line 6")]
    [InlineData("100", "--shard 0/2", "I from 1 to N")]
    [InlineData("100", "--shard 3/2", "I from 1 to N")]
    [InlineData("100", "--shard 1/2 --slurm 2", "either")]
    [InlineData("100", "--thread 2", "Did you mean '--threads'")]
    [InlineData("100", "-- --time=5", "needs --slurm")]
    [InlineData("100", "--slurm 2 -- --array=1-9", "cannot be passed on")]
    [InlineData("100", "--slurm 2 -- -a1-9%2", "use --throttle")]
    [InlineData("100", "--throttle 2", "needs --slurm")]
    [InlineData("100", "--experiment second", "The plan has main")]
    public void BadInputIsRefusedBeforeAnyRun(string evaluations, string options, string phrase)
    {
        Study("s", Plan + evaluations, options.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Refused(phrase);
        Assert.False(Directory.Exists(_scratch.PathOf("s/runs")));
    }

    [Fact]
    public void OnlyAStudyIsReportedAndOnlyAKnownPaperReproduced()
    {
        Tool.Run("report", _scratch.Folder).Refused("no study.json");
        Tool.Run("reproduce", "gwo", "--out", _scratch.PathOf("s")).Refused("aft, aam, sa-mfo, aha");
    }

    [Fact]
    public void ReproduceWritesItsReport()
    {
        string printed = Tool.Run("reproduce", "sa-mfo", "--quick", "--experiment", "designs", "--data", _scratch.PathOf("absent"), "--out", _scratch.PathOf("s")).Succeeded().Out;
        Assert.Contains("impossible as published", printed);
        Assert.Contains("6059.0888", File.ReadAllText(_scratch.PathOf("s/report.html")));
    }

    private ToolRun Study(string folder, string plan, params string[] more) => Tool.Run(["study", _scratch.Write("plan.toml", plan), "--out", _scratch.PathOf(folder), .. more]);
}
