using FastMeta.Studies.Plans;

namespace FastMeta.Studies.Tests;

public class PlanTests
{
    private const string Algorithms = "algorithms = ['de']\n", Problems = "problems = ['classic/sphere']\n", Both = Algorithms + Problems;

    [Theory]
    [InlineData(Both + "run = 5", 3, "no key 'run'")]
    [InlineData(Both + "runs = 0", 3, "from 1 to")]
    [InlineData(Both + "runs = '30'", 3, "whole number")]
    [InlineData(Both + "runs = 2.5", 3, "is 2.5")]
    [InlineData(Both + "runs = 1979-05-27", 3, "a date")]
    [InlineData(Both + "runs = 3\nruns = 4", 4, "runs")]
    [InlineData(Both + "evaluations = 50,000", 3, "not valid TOML")]
    [InlineData(Both + "evaluations = 5\nseconds = 1", 4, "not both")]
    [InlineData(Both + "seconds = nan", 3, "seconds")]
    [InlineData(Both + "budget = 5", 3, "'evaluations'")]
    [InlineData(Both + "suites = ['bbob']", 3, "under 'problems'")]
    [InlineData(Both + "dimensions = [\n10,\n1]", 5, "The dimension is 1")]
    [InlineData(Both + "dimensions = []", 3, "empty")]
    [InlineData(Both + "dimensions = [3, 3]", 2, "two problems")]
    [InlineData(Both + "bounds = [5, -5]", 3, "lower less than upper")]
    [InlineData(Both + "shift = 2", 3, "-1 to 1")]
    [InlineData(Both + "population = 2", 3, "'population' of 'de'")]
    [InlineData(Both + "pictures = ['F9']", 3, "'F9'")]
    [InlineData(Both + "runs = 9_000_000\ndimensions = [2, 3]", 3, "18,000,000 runs")]
    [InlineData(Both + "[[experiments]]\nname = '../up'", 4, "small letters")]
    [InlineData(Both + "[[experiments]]\nname = 'a'\n[[experiments]]\nname = 'a'", 6, "two experiments")]
    [InlineData(Problems, 1, "no algorithms")]
    [InlineData(Problems + "algorithms = [\n'de',\n'lshad']", 4, "Did you mean 'lshade'")]
    [InlineData(Problems + "algorithms = ['de', 'de']", 2, "two algorithms")]
    [InlineData(Problems + "[[algorithms]]\nid = 'de'\nff = 1", 4, "no setting 'ff'")]
    [InlineData(Problems + "[[algorithms]]\nid = 'de'\ncr = [0.5,\n7]", 5, "from 0 to 1")]
    [InlineData(Problems + "[[algorithms]]\nid = 'de'\nlabel = ''", 4, "label")]
    [InlineData(Problems + "[[algorithms]]\nf = 0.5", 2, "no id")]
    [InlineData(Problems + "dimensions = 100_000\nalgorithms = [{ id = 'de', population = 1_000_000 }]", 3, "de")]
    [InlineData(Algorithms + "problems = ['rastrigin']", 2, "classic/rastrigin")]
    [InlineData(Algorithms + "problems = ['yao']", 2, "yao23")]
    [InlineData(Algorithms + "problems = [{ id = 'yao23', only = ['F24'] }]", 2, "no member 'F24'")]
    [InlineData(Algorithms + "problems = [{ id = 'classic/branin', dimensions = 3 }]", 2, "it must be 2")]
    [InlineData(Algorithms + "problems = [{ id = 'classic/branin', dim = 3 }]", 2, "no key 'dim'")]
    [InlineData(Algorithms + "problems = ['cec2017/f1']", 2, "data")]
    public void AMistakeIsNamedWithItsLine(string plan, int line, string phrase)
    {
        var options = new PlanOptions { FileName = "p.toml", DataFolder = AppContext.BaseDirectory };
        string message = Assert.Throws<FormatException>(() => StudyPlan.Parse(plan, options)).Message;
        Assert.StartsWith($"p.toml, line {line}: ", message);
        Assert.Contains(phrase, message);
    }

    [Fact]
    public void DeepNestingIsRefused() => Assert.Throws<FormatException>(() => StudyPlan.Parse("runs = " + new string('[', 100_000)));

    [Fact]
    public void ASweepGivesEveryCombination()
    {
        AlgorithmEntry[] algorithms = Only(Problems + "population = 20\nalgorithms = [{ id = 'de', f = [0.5, 0.8], cr = [0.1, 0.9] }, { id = 'aha', population = 7, updating = 'deferred' }]").Algorithms;
        Assert.Equal(["de f=0.5 cr=0.1", "de f=0.5 cr=0.9", "de f=0.8 cr=0.1", "de f=0.8 cr=0.9", "aha"], algorithms.Select(entry => entry.Label));
        Assert.Equal("de(population=20, f=0.8, cr=0.1)", algorithms[2].Algorithm.ToString());
        Assert.Equal("aha(population=7, updating=deferred)", algorithms[4].Algorithm.ToString());
    }

    [Fact]
    public void DimensionsApplyOnlyWhereThereIsAChoice()
    {
        Experiment experiment = Only(Algorithms + "dimensions = [5, 8]\nevaluations-per-variable = 1e2\nproblems = [{ id = 'yao23', only = ['F13..F14'] }, { id = 'classic/branin', evaluations = 7, bounds = [-5, 5] }]");
        Assert.Equal(
            [("F13 penalized-2", 5, 500L), ("F13 penalized-2", 8, 800), ("F14 foxholes", 2, 200), ("classic/branin in [-5, 5]", 2, 7)],
            experiment.Problems.Select(problem => (problem.Label, problem.Dimension, problem.Evaluations.Value)));
        Assert.Equal(-5, experiment.Problems[^1].Problem.Space[1].Lower);
    }

    [Fact]
    public void AnExperimentTakesWhatItDoesNotSetFromTheFile()
    {
        StudyPlan plan = StudyPlan.Parse("\uFEFF" + Both + "runs = 3\r\nevaluations = 50\r\n[[experiments]]\nname = 'a'\n[[experiments]]\nname = 'b'\nruns = 4\nseconds = 2\nshift = [0, 0.4]");
        Assert.Equal(3 + (2 * 4), plan.Runs);
        Assert.Equal(new Budget { Evaluations = 50 }, plan.Grid.Experiments[0].Problems[0].Budget);
        Assert.Equal(new Budget { Time = TimeSpan.FromSeconds(2) }, plan.Grid.Experiments[1].Problems[1].Budget);
        Assert.Equal(0.4, plan.Grid.Experiments[1].Problems[1].Problem.Shift);
    }

    private static Experiment Only(string plan) => Assert.Single(StudyPlan.Parse(plan).Grid.Experiments);
}
