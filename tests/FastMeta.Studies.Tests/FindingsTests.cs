using System.Text.Json;
using System.Text.RegularExpressions;
using FastMeta.Studies.Plans;
using FastMeta.Studies.Reports;
using FastMeta.Studies.Storage;

namespace FastMeta.Studies.Tests;

/// <summary>What a report claims, and what it holds back.</summary>
public class FindingsTests : StudyFixture
{
    private const string Biased = """
        algorithms = ["aha", "lshade"]
        problems = [
          { id = "classic/sphere", group = "centred" },
          { id = "classic/rastrigin", group = "centred" },
          { id = "classic/sphere", shift = 0.4, group = "shifted" },
        ]
        dimensions = 8
        population = 20
        evaluations = 3000
        pictures = []
        runs =
        """;

    [Fact]
    public void APageOpensWithItsFindingsAndNamesAWinThatComesFromTheOrigin()
    {
        Run("s", Biased + 6);
        string page = Page("s");
        Assert.Matches("(?s)<section id=\"Findings\">.*?aha ranks best over 3 problems.*?pays on 2 of the problems. Without those, lshade ranks best.*?<nav", page);
        Assert.Contains("aha †", page);
        Assert.Contains("classic/rastrigin ‡", page);
        Assert.DoesNotContain("shift=0.4 ‡", page);
        Assert.Equal([("aha", "2"), ("lshade", "1")], Table("s", "friedman").Select(row => (row["algorithm"], row["mean rank away from the origin"])));
        Assert.Equal(["aha", "lshade"], new[] { Table("s", "group-1.friedman"), Table("s", "group-2.friedman") }.Select(ranks => ranks[0]["algorithm"]));
        Assert.All(Regex.Matches(page, "href=\"#([^\"]*)\""), link => Assert.Contains($"id=\"{link.Groups[1].Value}\"", page));
    }

    [Theory, InlineData(3, false, false), InlineData(5, true, false), InlineData(6, true, true)]
    public void ATestThatCannotBeSignificantIsNotShown(int runs, bool rankSum, bool signedRank)
    {
        Run("s", Biased + runs);
        string page = Page("s"), wins = File.ReadAllText(PathOf("s", "tables", "wins.tex"));
        Assert.Equal((rankSum, signedRank), (page.Contains("rank-sum verdict"), page.Contains("signed-rank verdict")));
        Assert.Equal((rankSum, signedRank), (wins.Contains("rank-sum ties"), wins.Contains("signed-rank ties")));
        Assert.DoesNotMatch("p over problems|Holm threshold", page);
    }

    [Theory]
    [InlineData("'aha'", true), InlineData("{ id = 'aha', invariant = true }", false), InlineData("'tlbo'", true)]
    [InlineData("'aam'", false), InlineData("{ id = 'aam', ants = 'printed' }", true), InlineData("'de'", false)]
    public void TheMarksOfAPullAgreeWithAMeasurement(string entry, bool drawn)
    {
        AlgorithmEntry algorithm = StudyPlan.Parse($"algorithms = [{entry}]\nproblems = 'classic/sphere'\npopulation = 20").Grid.Experiments[0].Algorithms[0];
        OriginPull measured = OriginBias.Measure(algorithm.Algorithm, new BiasOptions { Dimension = 16, Evaluations = 3000, Runs = 12 }).Pull;
        Assert.Equal((drawn, drawn), (OriginMarks.IsDrawn(algorithm), measured == OriginPull.Strong));
    }

    [Fact]
    public void AnObjectiveMayFailAtTheOrigin()
    {
        PlanOptions own = Own(x => x[0] == 0 ? throw new DivideByZeroException() : x[0]);
        Assert.Equal(2, Run("s", "algorithms = 'de'\nproblems = 'own'\nevaluations = 20\nruns = 2\npictures = []", own: own).Made);
    }

    [Theory, InlineData(10, 40), InlineData(1, 160), InlineData(0.1, double.PositiveInfinity)]
    public void TheExpectedRunningTimeCountsTheRunsThatFailed(double target, double expected)
    {
        var cell = new CellResults(StudyPlan.Parse(Small).Grid.Cells().First());
        cell.TryAdd(new RunRecord(1, 0, 0, true, 0, 100, 0, new Curve([(30, 10), (60, 1)])), default);
        cell.TryAdd(new RunRecord(2, 0, 0, true, 0, 100, 0, new Curve([(50, 2)])), default);
        Assert.Equal(expected, RunningTimes.Expected(cell, target));
    }

    [Fact]
    public void ACurveNotesTheIterationThatReachesEachTarget()
    {
        List<double> seen = [];
        StudyPlan plan = StudyPlan.Parse("algorithms = 'de'\nproblems = 'own'\npopulation = 40\nevaluations = 20_000\nruns = 1\npictures = []", Own(x =>
        {
            seen.Add((x[0] * x[0]) + (x[1] * x[1]));
            return seen[^1];
        }, optimum: 0));
        seen.Clear();
        Study.Run(plan, PathOf("s"));
        Curve curve = new StudyFolder(PathOf("s")).ReadResults(plan.Grid, withCurves: true).Cells[0][1].Curve;
        Assert.All(Curve.Targets, target => Assert.Equal(((seen.FindIndex(value => value <= target) / 40) + 1) * 40, curve.Reaching(target)));
    }

    [Fact]
    public void NoCurveIsDrawnBelowTheFloor()
    {
        Run("s", Biased + 2);
        string[] decades = [.. Regex.Matches(Page("s"), ">1e-([0-9]+)</text>").Select(tick => tick.Groups[1].Value)];
        Assert.Contains("8", decades);
        Assert.All(decades, decade => Assert.Single(decade));
    }

    [Fact]
    public void TheExportHoldsEveryRunAsIohProfilerWritesIt()
    {
        Run("s", Small.Replace("\"de\"", "{ id = 'de', label = '../de' }").Replace("quartic", "sphere").Replace("dimensions = 4", "dimensions = [2, 4]"));
        Study.ExportToIohProfiler(PathOf("s"), PathOf("ioh"));
        JsonElement index = JsonElement.Parse(File.ReadAllText(PathOf("ioh", "main", "1-de", "IOHprofiler_f1_classic-sphere.json")));
        Assert.Equal("../de", index.GetProperty("algorithm").GetProperty("name").GetString());

        JsonElement scenario = index.GetProperty("scenarios")[1];
        string[] blocks = File.ReadAllText(PathOf("ioh", "main", "1-de", scenario.GetProperty("path").GetString())).Split("evaluations raw_y\n")[1..];
        StudyRun[] runs = [.. Study.Read(PathOf("s")).Where(run => run is { Algorithm: "../de", Dimension: 4 })];
        Assert.Equal((4, 5), (scenario.GetProperty("dimension").GetInt32(), blocks.Length));
        for (int i = 0; i < runs.Length; i++)
        {
            JsonElement best = scenario.GetProperty("runs")[i].GetProperty("best");
            Assert.Equal(runs[i].Value, best.GetProperty("y").GetDouble(), runs[i].Value * 1e-7);
            Assert.Equal(runs[i].Value, best.GetProperty("x").EnumerateArray().Sum(x => x.GetDouble() * x.GetDouble()), 1e-9);
            Assert.EndsWith($"\n300 {best.GetProperty("y")}\n", blocks[i]);
        }

        Assert.Contains("not empty", Assert.Throws<ArgumentException>(() => Study.ExportToIohProfiler(PathOf("s"), PathOf("ioh"))).Message);
    }

    private string Page(string folder) => File.ReadAllText(StudyReport.Write(PathOf(folder)).Path);
}
