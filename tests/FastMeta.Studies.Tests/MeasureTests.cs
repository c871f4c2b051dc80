namespace FastMeta.Studies.Tests;

public class MeasureTests : StudyFixture
{
    [Fact]
    public void TheMeanOfACurveLeavesOutTheFirstPopulation()
    {
        List<double> seen = [];
        const string Plan = "algorithms = 'de'\nproblems = 'own'\npopulation = 10\nevaluations = 60\nruns = 1\npictures = []\nmeasure = 'curve-mean'";
        StudyPlan plan = StudyPlan.Parse(Plan, Own(x =>
        {
            seen.Add(Math.Abs(x[0] - 0.3) + Math.Abs(x[1]));
            return seen[^1];
        }));
        seen.Clear();
        Study.Run(plan, PathOf("s"));
        Assert.Equal(Enumerable.Range(2, 5).Average(batches => seen.Take(10 * batches).Min()), Study.Read(PathOf("s")).Single().Value, 1e-12);
    }

    [Fact]
    public void AFreshValueHasItsOwnNoise()
    {
        const string Plan = "algorithms = 'de'\nproblems = 'classic/quartic'\ndimensions = 2\nevaluations = 2000\nruns = 100\npictures = []\n";
        Run("best", Plan);
        Run("fresh", Plan + "measure = 'fresh'");

        // The noise is uniform from 0 to 1.
        Assert.InRange(Study.Read(PathOf("best")).Average(run => run.Value), 0, 0.02);
        Assert.InRange(Study.Read(PathOf("fresh")).Average(run => run.Value), 0.4, 0.6);
    }

    [Fact]
    public void WithoutNoiseAFreshValueIsTheBestOne()
    {
        string plan = Small.Replace("quartic", "sphere");
        Run("best", plan);
        Run("fresh", plan + "\nmeasure = 'fresh'");
        Assert.Equal(Results("best"), Results("fresh"));
    }

    [Fact]
    public void AnUnknownMeasureIsRefused() =>
        Assert.Contains("line 8: 'measure' is 'mean'", Assert.Throws<FormatException>(() => StudyPlan.Parse(Small + "\nmeasure = 'mean'")).Message);
}
