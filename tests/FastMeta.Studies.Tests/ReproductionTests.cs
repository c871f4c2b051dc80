using System.Globalization;
using FastMeta.Shared;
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
        PublishedFigure figure = Paper.Get(paper).Figures.First(figure => figure.Algorithm == paper && figure.Label == label);
        double? optimum = figure.Problem.StartsWith("cec", StringComparison.Ordinal) ? null : Problems.ProblemCatalogue.Get(figure.Problem).Create(new() { Dimension = figure.Dimension }).Optimum;
        Assert.Equal(verdict, Rule.Statistical.Judge(figure, new OurRuns(new Sample([first, second]), optimum)).ToString());
    }

    [Theory]
    [InlineData("-1.06e+1", "", -10.5364, false), InlineData("-1.07e+1", "", -10.5364, true)]
    [InlineData("1.00e-2", "5.50e-2", 0, false), InlineData("1.00e-2", "5.60e-2", 0, true)]
    [InlineData("-50", "1.73e-05", -50, false), InlineData("2.99", "1.44e-15", 3, false)]
    public void AFigureIsImpossibleOnlyBeyondItsPrintedDigits(string mean, string deviation, double optimum, bool impossible)
    {
        PublishedFigure figure = KnownPapers.Aam.Figures[0] with { Printed = mean, Deviation = deviation };
        Assert.Equal(impossible, figure.Impossibility(optimum) is not null);
    }

    [Theory, InlineData(0.9, "Matching"), InlineData(0.5, "Differing")]
    public void ARateOfSuccessIsJudgedByItsStandardError(double ours, string verdict)
    {
        PublishedFigure figure = KnownPapers.SaMfo.Figures.First(figure => figure.Printed == "92");
        Assert.Equal(verdict, Rule.Statistical.Judge(figure, new OurRuns(new Sample(new double[50]), 0, ours)).ToString());
    }

    [Theory, InlineData(0.0, "Matching"), InlineData(0.02, "Differing")]
    public void ABestErrorMatchesWithinAHundredth(double error, string verdict)
    {
        PublishedFigure figure = KnownPapers.Aft.Figures.First(figure => figure.Label == "C-2017-f22");
        Assert.Equal(verdict, Rule.BestWithinTwo.Judge(figure, new OurRuns(new Sample([2200 + error, 2300]), 2200)).ToString());
    }

    [Fact]
    public void TheMeanOfACurveInTwoVariablesExplainsTable22()
    {
        Study.Run(KnownPapers.Aam.Plan(quick: false, dataFolder: PathOf()), PathOf("s"), new() { Experiments = ["curve-150"] });
        Assert.Contains("This comparison is inferred from the tables", File.ReadAllText(StudyReport.Write(PathOf("s")).Path));
        Dictionary<string, string>[] counts = Table("s", "published");
        Assert.Equal([("aam", "inferred", "1"), ("aam ants=printed", "inferred", "1")], counts.Select(row => (row["algorithm"], row["protocol"], row["not comparable"])));
        Assert.InRange(int.Parse(counts[0]["matching"], CultureInfo.InvariantCulture), 11, 12);
        Assert.InRange(int.Parse(counts[1]["matching"], CultureInfo.InvariantCulture), 3, 7);
    }

    [Fact]
    public void FourBirdsGetTheirPaths()
    {
        Study.Run(KnownPapers.Aha.Plan(quick: true, dataFolder: PathOf()), PathOf("s"), new() { Experiments = ["four-birds"] });
        string page = File.ReadAllText(StudyReport.Write(PathOf("s")).Path);
        Assert.Contains("member 4", page);
        Assert.Contains("fastmeta hydropower", page);
    }

    [Fact]
    public void RunsOfASettingOrBudgetThatThePlanHasMendedAreKeptApart()
    {
        static StudyPlan AsPaper(string plan) => new(StudyPlan.Parse(plan).Grid with { Paper = "aha" });
        string mended = Small.Replace("\"de\"", "{ id = 'de', f = 0.3 }").Replace("\"classic/quartic\"", "{ id = 'classic/quartic', evaluations = 150 }");
        Study.Run(AsPaper(Small), PathOf("s"));
        StudyStatus status = Study.Run(AsPaper(mended), PathOf("s"), new() { Extend = true });

        Assert.Equal((15, 35, 35), (status.Made, status.Finished, status.Planned));
        Assert.Contains(Study.Read(PathOf("s")), run => run is { Algorithm: "de (earlier settings)", Problem: "classic/quartic (300 evaluations)" });
        Assert.Equal(0, Study.Run(AsPaper(mended), PathOf("s")).Made);

        Run("fresh", mended);
        StudyReport.Write(PathOf("fresh"));
        StudyReport.Write(PathOf("s"));
        Assert.Equal(Table("fresh", "friedman"), Table("s", "friedman"));
    }

    [Fact]
    public void TheReportSetsOurFiguresBesideThePublishedOnesAndSaysWhatIsMissing()
    {
        Study.Run(Paper.Get("aft").Plan(quick: true, dataFolder: PathOf()), PathOf("s"), new() { Experiments = ["designs-whole-budget"] });
        string page = File.ReadAllText(StudyReport.Write(PathOf("s")).Path);
        Assert.Contains("Left out for want of the official CEC data: CEC2017 (table 11); CEC2019 (table 12)", page);
        Assert.Contains("CEC2019 table cannot be compared", page);

        Dictionary<string, string>[] rows = Table("s", "designs-whole-budget.published");
        Assert.Equal("30", Table("s", "designs-whole-budget.summary")[0]["runs"]);
        Assert.Equal(("1.724852", "impossible as published"), (rows[0]["published"], rows[4]["verdict"]));
        Assert.Equal(Table("s", "designs-whole-budget.summary")[0]["mean"], rows[0]["ours"]);
    }

    /// <summary>Some experiment runs each figure's algorithm, problem and budget, and is set against its table.</summary>
    private static void AssertCovers(Grid grid, Func<PublishedFigure, bool> expected)
    {
        Paper paper = Paper.Get(grid.Paper);
        var cells = grid.Cells().ToLookup(cell => (cell.Experiment.Name, cell.Problem.Id, cell.Problem.Dimension, cell.Problem.Evaluations));
        Assert.All(paper.Figures.Where(expected), figure => Assert.Contains(
            paper.Checks.Where(check => !check.IsInferred && check.Covers(figure)).SelectMany(check => cells[(check.Experiment, figure.Problem, figure.Dimension, figure.Budget)]),
            cell => figure.IsOf(cell.Algorithm.Label) && cell.Experiment.Runs >= figure.Runs));
        Assert.All(grid.Experiments, experiment => Assert.Equal(
            experiment.Title.StartsWith("Inferred", StringComparison.Ordinal),
            paper.Checks.Where(check => check.Experiment == experiment.Name).Select(check => check.IsInferred).DefaultIfEmpty().All(inferred => inferred)));
    }
}
