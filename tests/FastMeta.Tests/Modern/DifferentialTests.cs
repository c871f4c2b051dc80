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
}
