using FastMeta.Algorithms;

namespace FastMeta.Tests.Modern;

public class CmaEsTests
{
    // The counts are pycma 4.4's medians in 10 variables, from a first deviation of 1.
    [Theory]
    [InlineData("cmaes", "sphere", 1490)]
    [InlineData("cmaes", "ellipsoid", 4160)]
    [InlineData("cmaes", "rosenbrock", 5070)]
    [InlineData("sep-cmaes", "sphere", 1250)]
    [InlineData("sep-cmaes", "ellipsoid", 2310)]
    public void NeedsAsManyEvaluationsAsPycma(string id, string function, double expected)
    {
        AnyAlgorithm algorithm = CoreAlgorithms.Catalogue.Get(id).With("step-size", "0.0005");
        Func<ReadOnlySpan<double>, double> objective = function switch
        {
            "sphere" => Landscapes.Sphere,
            "ellipsoid" => x => Landscapes.Ellipsoid(x, 1e6),
            _ => Landscapes.Rosenbrock,
        };
        double[] start = [.. Enumerable.Repeat(function == "rosenbrock" ? 0.0 : 3, 10)];

        double median = Landscapes.Median(21, seed =>
            Optimizer.Minimize(objective, SearchSpace.Box(10, -1000, 1000), new Budget { Target = 1e-8 }, seed, algorithm, start).Evaluations);

        Assert.InRange(median, 0.88 * expected, 1.12 * expected);
    }

    [Theory]
    [InlineData(2), InlineData(7), InlineData(8), InlineData(9), InlineData(21)]
    public void LearnsATiltedValleyAtAnyDimension(int dimension)
    {
        Result result = Optimizer.Minimize(
            x => Landscapes.TiltedEllipsoid(x, 1e8), SearchSpace.Box(dimension, -5, 5), algorithm: new CmaEs());

        Assert.InRange(result.Value, 0, 1e-12);
        Assert.Equal(StopReason.Converged, result.Stop);
    }

    [Theory]
    [InlineData("cmaes", false), InlineData("ipop-cmaes", true), InlineData("bipop-cmaes", true)]
    public void RestartsSeePastLocalMinima(string id, bool solves)
    {
        var budget = new Budget { Evaluations = 200_000, Target = 1e-8 };

        double median = Landscapes.Median(5, seed =>
            Optimizer.Minimize(Landscapes.Rastrigin, SearchSpace.Box(5, -5, 5), budget, seed, CoreAlgorithms.Catalogue.Get(id)).Value);

        Assert.Equal(solves, median <= 1e-8);
    }

    [Fact]
    public void RefusesAMatrixThatIsTooLargeAndNamesTheWayOut()
    {
        var refusal = Assert.Throws<ArgumentException>(() => Optimizer.Start(new CmaEs(), SearchSpace.Box(2001, 0, 1)));

        Assert.Contains("sep-cmaes", refusal.Message, StringComparison.Ordinal);
    }
}
