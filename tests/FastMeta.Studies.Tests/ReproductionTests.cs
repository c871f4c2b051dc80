using FastMeta.Studies.Papers;
using FastMeta.Studies.Plans;

namespace FastMeta.Studies.Tests;

public class ReproductionTests : StudyFixture
{
    public static TheoryData<string> Ids => [.. Paper.All.Select(paper => paper.Id)];

    [Theory, MemberData(nameof(Ids))]
    public void WithoutDataEveryOtherFigureHasItsExperiment(string id)
    {
        Grid grid = Paper.Get(id).Plan(quick: false, dataFolder: PathOf()).Grid;
        AssertCovers(grid, figure => !figure.Problem.StartsWith("cec", StringComparison.Ordinal));
        Assert.Equal(id == "sa-mfo", grid.LeftOut is null);
    }

    [SharedDataTheory, MemberData(nameof(Ids))]
    public void WithDataEveryFigureHasItsExperiment(string id)
    {
        Grid grid = Paper.Get(id).Plan(quick: false, SharedData.PathOf("cec")).Grid;
        AssertCovers(grid, _ => true);
        Assert.Null(grid.LeftOut);
    }

    [Theory]
    [InlineData("aha", "F3", "Matching", 1e-296, 3e-295)]
    [InlineData("aha", "F3", "Differing", 1e-142, 3e-141)]
    [InlineData("aha", "F16", "Matching", 24.9, 25.4)]
    [InlineData("aha", "F16", "Differing", 27.0, 27.1)]
    [InlineData("aha", "F11", "Matching", -209.99999, -209.99998)]
    [InlineData("aha", "F22", "Differing", 0, 1)]
    [InlineData("aha", "F32", "Differing", 3.3, 3.3)]
    [InlineData("aha", "F36", "Unreadable", -10.5, -10.5)]
    [InlineData("aha", "rolling bearing", "Matching", -85500, -84000)]
    [InlineData("aft", "F4", "Differing", 1e-20, 0.01)]
    [InlineData("aft", "F18", "Matching", 3, 3)]
    [InlineData("aft", "C-2017-f12", "Impossible", 1265.37, 1265.37)]
    [InlineData("aam", "F8", "Impossible", -8000, -8500)]
    [InlineData("sa-mfo", "three bar truss", "Matching", 263.8961, 270)]
    [InlineData("sa-mfo", "three bar truss", "Differing", 265, 270)]
    public void AFigureIsJudged(string paper, string label, string verdict, double first, double second)
    {
        PublishedFigure figure = PublishedFigure.All.Single(figure => figure.Paper == paper && figure.Label == label);
        double? optimum = figure.Problem.StartsWith("cec", StringComparison.Ordinal) ? null : Problems.ProblemCatalogue.Get(figure.Problem).Create().Optimum;
        Assert.Equal(verdict, figure.Judge(new Sample([first, second]), optimum).ToString());
    }

    [Fact]
    public void TheReportSetsOurFiguresBesideThePublishedOnesAndSaysWhatIsMissing()
    {
        Study.Run(Paper.Get("aft").Plan(quick: true, dataFolder: PathOf()), PathOf("s"), new() { Experiments = ["designs-whole-budget"] });
        string page = File.ReadAllText(StudyReport.Write(PathOf("s")).Path);
        Assert.Contains("Left out for want of the official CEC data: CEC2017 (table 11); CEC2019 (table 12)", page);
        Assert.Contains("CEC2019 table cannot be compared", page);

        Dictionary<string, string>[] rows = Table("s", "designs-whole-budget.published");
        Assert.Equal(("1.724852", "impossible as published"), (rows[0]["published"], rows[4]["verdict"]));
        Assert.Equal(Table("s", "designs-whole-budget.summary")[0]["mean"], rows[0]["ours"]);
    }

    private static void AssertCovers(Grid grid, Func<PublishedFigure, bool> expected)
    {
        Experiment[] compared = [.. grid.Experiments.Where(experiment => Paper.Get(grid.Paper).Published.Contains(experiment.Name))];
        Assert.All(compared, experiment => Assert.Equal(grid.Paper, experiment.Algorithms[0].Id));
        Assert.All(PublishedFigure.All.Where(figure => figure.Paper == grid.Paper && expected(figure)), figure => Assert.Contains(
            (figure.Problem, figure.Dimension, figure.Budget, figure.Runs),
            compared.SelectMany(experiment => experiment.Problems.Select(problem => (problem.Id, problem.Dimension, problem.Evaluations.Value, experiment.Runs)))));
    }
}
