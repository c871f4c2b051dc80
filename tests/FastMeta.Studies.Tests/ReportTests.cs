using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using FastMeta.Problems;
using FastMeta.Studies.Plans;
using FastMeta.Studies.Reports;
using FastMeta.Studies.Storage;

namespace FastMeta.Studies.Tests;

public class ReportTests : StudyFixture
{
    private const string Sphere = "problems = 'classic/sphere'\ndimensions = [2, 3, 4]\nruns = 10\npopulation = 10\npictures = []\n";

    private static readonly string[] Pictures = ["Landscape", "Search history", "Trajectory of the first member", "Convergence", "Mean fitness", "Diversity", "Exploration and exploitation"];

    [Fact]
    public void TheTablesAgreeWithTheRuns()
    {
        Run("s", Sphere + "evaluations = 600\nalgorithms = ['de', { id = 'de', label = 'idle', f = 0, cr = 0 }, { id = 'de', label = 'twin' }]");
        StudyReport.Write(PathOf("s"));
        double[] values = [.. Study.Read(PathOf("s")).Where(run => run is { Algorithm: "idle", Dimension: 3 }).Select(run => run.Value).Order()];
        Dictionary<string, string> row = Table("s", "summary").Single(row => row["algorithm"] == "idle" && row["dim"] == "3");
        double mean = values.Average();
        Assert.Equal((values[0], values[^1]), (Number(row["best"]), Number(row["worst"])));
        Assert.Equal(mean, Number(row["mean"]), 1e-9);
        Assert.Equal((values[4] + values[5]) / 2, Number(row["median"]), 1e-9);
        Assert.Equal(Math.Sqrt(values.Sum(value => Math.Pow(value - mean, 2)) / 9), Number(row["deviation"]), 1e-9);

        Assert.Equal([("de", "1.5"), ("twin", "1.5"), ("idle", "3")], Table("s", "friedman").Select(rank => (rank["algorithm"], rank["mean rank"])));
        Assert.Equal(["idle 3 0 0 3 0 0 6 0", "twin 0 3 0 0 3 0 0 0"], Table("s", "wins").Select(wins => string.Join(' ', wins.Values.SkipLast(1))));
    }

    [Fact]
    public void ThePageHasEveryChartAndFetchesNothingInAnyLocale()
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (commas.NumberFormat.NumberDecimalSeparator, commas.NumberFormat.NumberGroupSeparator, commas.NumberFormat.NegativeSign) = (",", ".", "\u2212");
        Run("s", Small.Replace("dimensions = 4", "dimensions = [2, 3, 4]\nshift = -0.1"));
        string page = Page("s");
        try
        {
            CultureInfo.CurrentCulture = commas;
            Assert.Equal(0, Run("s", Small.Replace("dimensions = 4", "dimensions = [2, 3, 4]\nshift = -0.1")).Made);
            Assert.Equal(page, Page("s"));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }

        Assert.Superset(new HashSet<string>([.. Pictures, "Friedman ranks", "Share of targets reached, D=3", "Mean time of a run", "classic/quartic shift=-0.1", "classic/quartic shift=-0.1, D=3"]), Charts(page).ToHashSet());
        Assert.DoesNotMatch("<script|<link|<img|src=|url\\(|href=\"[^#]", page);
    }

    [Fact]
    public void LabelsStayText()
    {
        Run("s", "title = '<b>'\nalgorithms = [{ id = 'de', label = '<b>' }, { id = 'pso', label = '=1+1' }]\nproblems = [{ id = 'classic/sphere', label = '@a,\"b\" \\x_{1}%|' }]\nevaluations = 400\nruns = 2");
        string page = Page("s");
        Assert.DoesNotContain("<b>", page);
        Assert.NotEmpty(Charts(page));
        Assert.Equal("@a,\"b\" \\x_{1}%|", Study.Read(PathOf("s"))[0].Problem);
        Assert.All(Directory.GetFiles(PathOf("s"), "*.csv", SearchOption.AllDirectories), file => Assert.DoesNotMatch("(?m)(^|,)\"?[=@]", File.ReadAllText(file)));
        Assert.Contains(@"\textless{}b\textgreater{} & =1+1", File.ReadAllText(PathOf("s", "tables", "means.tex")));
        Assert.Contains(@"\textbackslash{}x\_\{1\}\%\textbar{}", File.ReadAllText(PathOf("s", "tables", "means.tex")));
        Assert.Contains("| &lt;b&gt; | =1+1 |", File.ReadAllText(PathOf("s", "tables", "means.md")));
    }

    [Theory]
    [InlineData(0.0, 2, "evaluations = 1")]
    [InlineData(0.0, 1, "evaluations = 200")]
    [InlineData(-1e308, 2, "evaluations = 200")]
    [InlineData(5e-324, 2, "seconds = 0.002")]
    [InlineData(double.NaN, 2, "evaluations = 200")]
    [InlineData(double.NegativeInfinity, 2, "evaluations = 200")]
    public void AnyValueCanBeReported(double value, int dimension, string budget)
    {
        Run("s", "algorithms = ['de', 'aha']\nproblems = 'own'\nruns = 2\n" + budget, own: Own(_ => value, dimension, optimum: value == 0 ? 0 : null));
        Assert.Superset(Pictures.ToHashSet(), Charts(Page("s")).ToHashSet());
        Assert.All(Study.Read(PathOf("s")), run => Assert.Equal(value, run.Value));
        Assert.Equal(["1.5", "1.5"], Table("s", "friedman").Select(rank => rank["mean rank"]));
    }

    [Fact]
    public void AnInfeasibleRunLosesHoweverLowItsValue()
    {
        Grid grid = StudyPlan.Parse("algorithms = ['de', 'aha']\nproblems = 'classic/sphere'\nruns = 8").Grid;
        var results = new Results(grid, [], withCurves: false);
        for (int run = 1; run <= 8; run++)
        {
            results.Cells[0].TryAdd(new RunRecord(run, 0, -run, Feasible: run == 1, 0, 1, 0, default), $"{run}".AsMemory());
            results.Cells[1].TryAdd(new RunRecord(run, 0, run, Feasible: true, 0, 1, 0, default), default);
        }

        var comparison = new Comparison(grid.Experiments[0], results);
        Assert.Equal([2, 1], comparison.Ranking.MeanRanks);
        Assert.Equal(Verdict.Loss, comparison.Duels[0][1].ByRankSum);
        Assert.Equal((-1, "1"), (results.Cells[0].Values.Mean, results.Cells[0].BestPoint));
    }

    [Theory, InlineData(9, 0), InlineData(10, 1), InlineData(20, 11), InlineData(30, 51)]
    public void TargetsRunFromAHundredToTheMinusEighth(long evaluations, int reached)
    {
        var cell = new CellResults(StudyPlan.Parse(Small).Grid.Cells().First());
        cell.TryAdd(new RunRecord(1, 0, 0, true, 0, 30, 0, new Curve([(10, 100), (20, 1), (30, 1e-8)])), default);
        Assert.Equal(reached / 51.0, RunningTimes.ShareReached(cell, evaluations));
    }

    [Fact]
    public void OnlyCellsThatBecameWorseThanTheBaselineAreNamed()
    {
        Run("old", Sphere + "evaluations = 600\nalgorithms = ['de', 'aha']");
        Run("new", Sphere + "evaluations = 600\nalgorithms = [{ id = 'de', label = 'renamed', f = 0 }, 'aha']");
        Run("reseeded", Sphere + "evaluations = 600\nalgorithms = ['de', 'aha']\nseed = 1");
        Run("unrelated", Sphere + "evaluations = 60\nalgorithms = 'pso'");
        Assert.Equal([("renamed", 2), ("renamed", 3), ("renamed", 4)], StudyReport.Write(PathOf("new"), PathOf("old")).Worse.Select(cell => (cell.Algorithm, cell.Dimension)).Order());
        Assert.Empty(StudyReport.Write(PathOf("old"), PathOf("new")).Worse);
        Assert.Empty(StudyReport.Write(PathOf("reseeded"), PathOf("old")).Worse);
        Assert.Throws<InvalidDataException>(() => StudyReport.Write(PathOf("unrelated"), PathOf("old")));

        StudyReport.Write(PathOf("new"));
        Assert.False(File.Exists(PathOf("new", "tables", "baseline.csv")));
    }

    [Fact]
    public void ManyCellsThatAgreeNeedLessProofEach() => Assert.Equal([0.5, 0.125, 0.125, 0.125], Baseline.AdjustForDiscoveries([0.5, 0.0625, 0.09375, 0.078125]));

    [Fact]
    public void FewRunsGetExactTests()
    {
        Run("s", Sphere.Replace("runs = 10", "runs = 5") + "evaluations = 2000\nalgorithms = ['aha', { id = 'de', f = 0 }]");
        StudyReport.Write(PathOf("s"));
        Dictionary<string, string> row = Table("s", "wilcoxon")[0];
        Assert.Equal((2 / 252.0, 2 / 32.0, "tie"), (Number(row["rank-sum p"]), Number(row["signed-rank p"]), row["signed-rank verdict"]));
    }

    [Fact]
    public void ABaselineTooSmallToShowAnythingSaysSo()
    {
        Run("old", Small.Replace("runs = 5", "runs = 2"));
        Run("new", Small.Replace("runs = 5", "runs = 2").Replace("300", "20"));
        Assert.Contains(StudyReport.Write(PathOf("new"), PathOf("old")).Warnings, warning => warning.Contains("too few runs"));
    }

    [Fact]
    public void AnUnfinishedStudyIsReportedAsSuch()
    {
        Run("s", options: new() { Shard = (1, 11) });
        Assert.Contains("Only 2 of the 20 planned runs", Page("s"));
        Assert.Equal(2, Table("s", "summary").Length);
    }

    [Theory]
    [InlineData("\"format\": 1", "\"format\": 2", "has format 2")]
    [InlineData("\"runs\": 5", "\"runs\": -5", "damaged")]
    [InlineData("\"name\": \"main\"", "\"name\": \"../main\"", "damaged")]
    [InlineData("\"experiments\"", "\"other\"", "damaged")]
    [InlineData("}", "", "damaged")]
    public void ADamagedOrLaterManifestIsRefused(string old, string changed, string phrase)
    {
        Run("s");
        File.WriteAllText(PathOf("s", "study.json"), File.ReadAllText(PathOf("s", "study.json")).Replace(old, changed));
        Assert.Contains(phrase, Assert.Throws<InvalidDataException>(() => StudyReport.Write(PathOf("s"))).Message);
    }

    [Fact]
    public void AFolderOfTheFirstReleaseIsStillReadAndItsPlanGivesTheSameSeeds()
    {
        Copy(TestData.PathOf("study-0.1.0"), "old");
        string expected = File.ReadAllText(PathOf("old", "results.csv"));
        Assert.Empty(StudyReport.Write(PathOf("old")).Warnings);
        Assert.Equal(expected, File.ReadAllText(PathOf("old", "results.csv")));
        Assert.Superset(Pictures.ToHashSet(), Charts(Page("old")).ToHashSet());

        Run("new", File.ReadAllText(PathOf("old", "plan.toml")));
        Assert.Equal(Study.Read(PathOf("old")).Select(run => run.Seed), Study.Read(PathOf("new")).Select(run => run.Seed));
    }

    [Fact]
    public void TheReportOfOneRunShowsTheRunThatItsSeedGives()
    {
        Problem problem = ProblemCatalogue.Get("classic/rastrigin").Create(new() { Dimension = 3 });
        (AnyAlgorithm algorithm, Budget budget) = (StudyPlan.BuiltInAlgorithms.Get("aft"), new Budget { Evaluations = 900 });
        Result result = RunReport.Write(PathOf("run.html"), problem, algorithm, budget, seed: 4);
        Assert.Equal(problem.Minimize(budget, 4, algorithm).X, result.X);
        Assert.Equal(Pictures, Charts(File.ReadAllText(PathOf("run.html"))));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>The titles of a page's charts, each of which must be well-formed and have only finite coordinates.</summary>
    private static string[] Charts(string page) =>
    [
        .. Regex.Matches(page, "<svg xmlns.*</svg>").Select(svg =>
        {
            Assert.DoesNotMatch("NaN|Infinity|∞", svg.Value);
            return XElement.Parse(svg.Value).Attribute("aria-label").Value;
        }),
    ];

    private string Page(string folder) => File.ReadAllText(StudyReport.Write(PathOf(folder)).Path);
}
