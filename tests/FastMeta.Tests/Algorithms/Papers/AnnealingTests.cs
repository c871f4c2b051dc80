using FastMeta.Algorithms;

namespace FastMeta.Tests.Algorithms.Papers;

/// <summary>Uphill moves, which leave almost no trace in the final values.</summary>
public class AnnealingTests
{
    private const int Members = 4000;

    [Theory]
    [InlineData(-1, 1)]
    [InlineData(1, 0.607)]
    [InlineData(4, 0.135)]
    [InlineData(100, 0)]
    public void AChainClimbsWithTheMetropolisChance(double rise, double chance) =>
        Assert.Equal(chance, SharesTaken(new SimulatedAnnealing { Population = Members, Temperature = 2, Decades = 0 }, rise)[0], 0.025);

    [Fact]
    public void MothsClimbLessAsTheyCool()
    {
        double[] shares = SharesTaken(new AnnealedMothFlame { Population = Members }, rise: 18);
        Assert.Equal(Math.Exp(-18.0 / 90), shares[0], 0.025);
        Assert.Equal(0, shares[1] - (shares[0] * Math.Exp(-18.0 / 9)) - ((1 - shares[0]) * Math.Exp(-36.0 / 9)), 0.025);
    }

    [Fact]
    public void PlainMothsTakeEveryCandidate() => Assert.Equal([1, 1], SharesTaken(new MothFlame { Population = Members }, rise: 1e6));

    /// <summary>The share of members that take their candidate in two iterations, when each batch is higher than the last.</summary>
    private static double[] SharesTaken<TAlgorithm>(TAlgorithm algorithm, double rise)
        where TAlgorithm : struct, IAlgorithm
    {
        List<double> shares = [];
        var options = new SearchOptions
        {
            Observer = progress => shares.Add(Enumerable.Range(0, progress.Count).Average(i => progress.Value(i) == progress.Iteration * rise ? 1 : 0)),
        };
        Search search = Script.Begin(algorithm, dimension: 2, evaluations: 10 * Members, options: options);
        for (int iteration = 0; iteration <= 2; iteration++)
        {
            search.Answer(_ => iteration * rise);
        }

        return [.. shares.Skip(1)];
    }
}
