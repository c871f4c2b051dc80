using FastMeta.Studies.Plans;

namespace FastMeta.Studies.Tests;

/// <summary>Studies that another release began. The folder is as release 0.1.0 left it after the first of two parts.</summary>
public class UpgradeTests : StudyFixture
{
    private const string Retired = "auto (revision 1)";

    private readonly string _plan = File.ReadAllText(TestData.PathOf("unfinished-0.1.0/plan.toml"));

    public UpgradeTests() => Copy(TestData.PathOf("unfinished-0.1.0"), "old");

    [Fact]
    public void AHalfFinishedStudyKeepsEveryRunAndMakesTheRevisedOnesAfresh()
    {
        IReadOnlyList<StudyRun> before = Study.Read(PathOf("old"));
        StudyStatus status = Run("old", _plan);
        IReadOnlyList<StudyRun> after = Study.Read(PathOf("old"));

        // Half the runs of cmaes and de, and all of auto. A run made again would differ in its time.
        Assert.Equal((12, 4 + 4 + 8, 28, 28), (before.Count, status.Made, status.Finished, status.Planned));
        Assert.All(before, run => Assert.Contains(run.Algorithm == "auto" ? run with { Algorithm = Retired } : run, after));
        Assert.Contains($"'auto' has been revised, so 'auto' is run afresh. Its earlier runs (4) are kept as '{Retired}'.", status.Warnings);

        Run("fresh", _plan);
        Assert.Equal(Results("fresh"), Results("old").Where(line => !line.Contains(Retired)));
        Assert.Equal(0, Run("old", _plan).Made);
    }

    [Fact]
    public void RetiredRunsGetAColumnAndLeaveTheRanksAlone()
    {
        string larger = _plan.Replace("problems = [", "problems = ['classic/ackley', ");
        Assert.Contains("--extend", Assert.Throws<InvalidDataException>(() => Run("old", larger)).Message);
        Run("old", larger, new() { Extend = true });
        Run("fresh", larger);
        StudyReport.Write(PathOf("fresh"));

        Assert.Empty(StudyReport.Write(PathOf("old"), baseline: PathOf("fresh")).Worse);
        Assert.Equal([true, false, false], Table("old", "means").Select(row => row[Retired] == ""));
        Assert.Equal(Table("fresh", "friedman"), Table("old", "friedman"));
    }

    [Fact]
    public void PartsResumeIt()
    {
        long[] made = new long[3];
        Parallel.For(0, 3, part => made[part] = Run("old", _plan, new() { Shard = (part + 1, 3) }).Made);
        Assert.Equal((16, 28), (made.Sum(), Study.Read(PathOf("old")).Count));
    }

    [Fact]
    public void AnotherVersionNumberIsNoted()
    {
        string manifest = PathOf("old", "study.json");
        File.WriteAllText(manifest, File.ReadAllText(manifest).Replace("\"0.1.0\"", "\"0.0.9\""));
        Assert.Equal(16, Run("old", _plan).Made);
        Assert.Contains($"made by FastMeta 0.0.9 and {Grid.CurrentVersion}.", File.ReadAllText(StudyReport.Write(PathOf("old")).Path));
    }

    [Theory]
    [InlineData("seed = 1", "seed = 2", "the seed was 1")]
    [InlineData("f = 0.8", "f = 0.7", "f=0.7")]
    [InlineData("\"auto\", ", "", "it holds auto")]
    [InlineData("runs = 4", "runs = 3", "runs was 4")]
    public void AChangedPlanIsStillRefusedAndChangesNothing(string old, string changed, string phrase)
    {
        string manifest = File.ReadAllText(PathOf("old", "study.json"));
        var refusal = Assert.Throws<InvalidDataException>(() => Run("old", _plan.Replace(old, changed), new() { Extend = true }));
        Assert.Contains(phrase, refusal.Message);
        Assert.Equal(manifest, File.ReadAllText(PathOf("old", "study.json")));
    }

    [Fact]
    public void GoingBackToARevisionTakesUpItsRunsAgain()
    {
        Grid current = StudyPlan.Parse(_plan).Grid;
        Experiment experiment = current.Experiments[0];
        AlgorithmEntry[] next = [experiment.Algorithms[0] with { Revision = 99 }, .. experiment.Algorithms[1..]];
        Run("s", _plan);
        Assert.Equal(8, Study.Run(new StudyPlan(current with { Experiments = [experiment with { Algorithms = next }] }), PathOf("s")).Made);

        Assert.Equal(0, Run("s", _plan).Made);
        Assert.Equal(8, Study.Read(PathOf("s")).Count(run => run.Algorithm == "auto (revision 99)"));
    }

    [Theory]
    [InlineData("population=50, migration-period=2n, by default, invariant=false, updating=immediate", true)]
    [InlineData("population=50, migration-period=twice the population", true)]
    [InlineData("population=50, migration-period=100, invariant=false, updating=immediate", false)]
    [InlineData("population=50, migration-period=twice the population, invariant=true", false)]
    [InlineData("population=50, migration-period=twice the population, removed=1", false)]
    public void ANewSettingOrARewordedDefaultIsNoChange(string stored, bool same) =>
        Assert.Equal(same, SettingsText.Describes(stored, StudyPlan.BuiltInAlgorithms.Get("aha").With("population", "50")));
}
