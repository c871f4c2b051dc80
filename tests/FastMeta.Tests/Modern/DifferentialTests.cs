using FastMeta.Algorithms;

namespace FastMeta.Tests.Modern;

public class DifferentialTests
{
    [Theory]
    [InlineData("lshade", 180), InlineData("jso", 182), InlineData("lsrtde", 200)]
    public void ThePopulationShrinksFromThePublishedSizeToFour(string id, int published)
    {
        Search search = Optimizer.Start(CoreAlgorithms.Catalogue.Get(id), SearchSpace.Box(10, -5, 5), new Budget { Evaluations = 20_000 });
        List<int> sizes = [];

        while (search.Ask() is { Count: > 0 } batch)
        {
            sizes.Add(batch.Count);
            search.Tell([.. Enumerable.Range(0, batch.Count).Select(i => Landscapes.Rastrigin(batch[i]))]);
        }

        Assert.Equal(published, sizes[0]);
        Assert.Equal(4, sizes[^2]);
    }

    [Theory]
    [InlineData("lshade"), InlineData("jso"), InlineData("lsrtde")]
    public void SolvesATiltedValley(string id)
    {
        double median = Landscapes.Median(3, seed => Optimizer.Minimize(
            x => Landscapes.TiltedEllipsoid(x, 1e6), SearchSpace.Box(10, -5, 5), new Budget { Target = 1e-8 }, seed, CoreAlgorithms.Catalogue.Get(id)).Value);

        Assert.InRange(median, 0, 1e-8);
    }

    [Theory]
    [InlineData("lshade")]
    [InlineData("jso")]
    public void ShrinkingNeverDropsTheBestMember(string id)
    {
        int generations = 0;
        var options = new SearchOptions
        {
            Observer = progress =>
            {
                generations++;
                Assert.Equal(progress.Outcome.Value, Enumerable.Range(0, progress.Count).Min(progress.Value));
            },
        };
        Optimizer.Minimize(x => x[0] * x[0] + Math.Abs(x[1]), SearchSpace.Box(2, -1, 2), new Budget { Evaluations = 1500 }, algorithm: CoreAlgorithms.Catalogue.Get(id), options: options);
        Assert.True(generations > 50);
    }

    /// <summary>Every trial wins, and the better end of the first variable changes with each generation.</summary>
    [Theory]
    [InlineData("lshade")]
    [InlineData("jso")]
    public void TrialsHeadForTheLeadersOfThisGeneration(string id)
    {
        Search search = Optimizer.Start(CoreAlgorithms.Catalogue.Get(id).With("population", "400"), SearchSpace.Box(1, -1, 1), new Budget { Evaluations = 10_000_000 });
        double mean = double.NaN, uphill = 1;
        for (int generation = 0; generation < 8; generation++)
        {
            Candidates batch = search.Ask();
            double[] x = new double[batch.Count];
            for (int i = 0; i < x.Length; i++)
            {
                x[i] = batch[i][0];
            }

            Assert.True(generation == 0 || uphill * (x.Average() - mean) < 0, $"Generation {generation} went uphill.");
            (mean, uphill) = (x.Average(), -uphill);
            search.Tell([.. x.Select(each => uphill * each - 10 * generation)]);
        }
    }
}
