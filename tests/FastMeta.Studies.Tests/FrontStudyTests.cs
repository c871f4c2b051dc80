using FastMeta.Algorithms;
using FastMeta.Problems;

namespace FastMeta.Studies.Tests;

public sealed class FrontStudyTests : StudyFixture
{
    private static readonly MultiFunctionObjective Line = new((x, f) => (f[0], f[1]) = (x[0], 1 - x[0]), objectives: 2);

    [Fact]
    public void AStudyRanksByHypervolumeAndStatesItsReference()
    {
        Run("study", """
            algorithms = ["auto-front", "nsga2"]
            problems = [{ id = "zdt", only = ["ZDT1"] }, "dtlz/dtlz2"]
            evaluations = 2000
            runs = 4
            """);
        string[] run = Results("study").First(line => line.Contains("nsga2,zdt/zdt1")).Split(',');
        Problem problem = ProblemCatalogue.Get("zdt/zdt1").Create();
        Front front = problem.FindFront(new Budget { Evaluations = 2000 }, long.Parse(run[5]), new Nsga2());
        Assert.Equal(-problem.Hypervolume(front), double.Parse(run[6], System.Globalization.CultureInfo.InvariantCulture));

        StudyReport.Write(PathOf("study"));
        Assert.Contains("the reference point is 1.1", File.ReadAllText(PathOf("study", "report.html")));
        Assert.Equal("auto-front", Table("study", "friedman")[0]["algorithm"]);
    }

    [Theory]
    [InlineData("algorithms = [\"de\"]\nproblems = [\"zdt\"]", "'de' is for one objective")]
    [InlineData("algorithms = [\"nsga2\"]\nproblems = [\"classic/sphere\"]", "'nsga2' is for several")]
    [InlineData("algorithms = [\"nsga2\"]\nproblems = [\"zdt\", \"classic/step\"]", "two experiments")]
    [InlineData("algorithms = [\"nsga2\"]\nproblems = [\"own\"]", "ideal and its nadir")]
    [InlineData("algorithms = [\"nsga2\"]\nproblems = [\"zdt\"]\npenalty = 5", "'penalty' is for problems with one")]
    public void APlanThatCannotBeRankedIsRefused(string plan, string phrase)
    {
        var own = new PlanOptions { Problems = [Problem.From("own", Line, SearchSpace.Box(1, 0, 1))] };
        Assert.Contains(phrase, Assert.Throws<FormatException>(() => StudyPlan.Parse(plan, own)).Message);
    }

    [Fact]
    public void AProblemOfYourOwnIsScoredOnItsOwnScale()
    {
        var own = new PlanOptions { Problems = [Problem.From("own", Line, SearchSpace.Box(1, 0, 1)).WithScale(ideal: [0, 0], nadir: [2, 2])] };
        Run("study", "algorithms = [\"auto-front\"]\nproblems = [\"own\"]\nevaluations = 2000\nruns = 1", own: own);
        Assert.Equal(-(1.21 - 0.125), double.Parse(Results("study")[1].Split(',')[6], System.Globalization.CultureInfo.InvariantCulture), 0.002);
    }

    [Theory]
    [InlineData(2, 1)]
    [InlineData(3, 4)]
    [InlineData(6, 1)]
    public void APageHasItsChartsAndKeepsNamesAsText(int objectives, int charts)
    {
        var space = new SearchSpace(Variable.Real("=x", 0, 1));
        Front front = Optimizer.FindFront((x, f) => (f[0], f[1]) = (x[0], -x[0]), objectives, space, new Budget { Evaluations = 300 });
        var report = new FrontReport(front, space, [.. Enumerable.Range(0, objectives).Select(m => $"<b>{m}")]);
        report.WriteHtml(PathOf("front.html"));
        report.WriteCsv(PathOf("front.csv"));

        string page = File.ReadAllText(PathOf("front.html"));
        Assert.Equal(charts, page.Split("<svg xmlns").Length - 1);
        Assert.DoesNotContain("<b>", page);
        Assert.EndsWith(",'=x", File.ReadLines(PathOf("front.csv")).First());
    }
}
