using FastMeta.Algorithms;
using FastMeta.Perf.Plain;
using FastMeta.Problems;

namespace FastMeta.Studies.Tests.Papers;

/// <summary>The papers' algorithms search as an independent implementation does.</summary>
public class FingerprintTests
{
    public static IEnumerable<object[]> Lines => Fingerprint.All.Select(line => new object[] { line.Algorithm, line.Problem, line.Shift });

    [Theory]
    [MemberData(nameof(Lines))]
    public void FinalValuesHaveTheKnownDistribution(string algorithm, string problem, double shift) =>
        Assert.True(Fingerprint.Of(algorithm, problem, shift).Matches(CoreAlgorithms.Catalogue.Get(algorithm)));

    [Theory]
    [InlineData("aft", "updating", "immediate")]
    [InlineData("aam", "ants", "printed")]
    public void AnotherReadingFailsTheFingerprint(string algorithm, string setting, string value) =>
        Assert.False(Fingerprint.Of(algorithm, "classic/sphere", 0).Matches(CoreAlgorithms.Catalogue.Get(algorithm).With(setting, value)));

    [Theory]
    [InlineData("aft")]
    [InlineData("aam")]
    [InlineData("mfo")]
    [InlineData("sa-mfo")]
    [InlineData("aha")]
    public void TheBenchmarksScalarVersionIsTheSameAlgorithm(string algorithm)
    {
        Fingerprint line = Fingerprint.Of(algorithm, "classic/sphere", 0.4);
        Assert.True(line.Matches(seed => RunPlain(line, seed, PlainAlgorithms.ById[algorithm])));
    }

    [Fact]
    public void DeferredHummingbirdsSearchAsTheyDoWithThePapersTable()
    {
        Fingerprint line = Fingerprint.Of("aha", "classic/sphere", 0.4);
        line = line with { Finals = [.. line.Finals.Select((_, seed) => RunPlain(line, seed, PlainAlgorithms.ById["aha, deferred"]))] };
        Assert.True(line.Matches(AnyAlgorithm.From(new ArtificialHummingbird { Updating = Updating.Deferred })));
    }

    [Fact]
    public void HummingbirdsReachThePublishedMeanOnRosenbrock()
    {
        Optimizer optimizer = ProblemCatalogue.Get("classic/rosenbrock").Create(new ProblemOptions { Dimension = 30 }).CreateOptimizer(AnyAlgorithm.From(new ArtificialHummingbird()));
        Assert.Equal(25.07, Enumerable.Range(0, 30).Average(seed => optimizer.Run(new Budget { Evaluations = 50_000 }, seed).Value), 0.25);
    }

    private static double RunPlain(Fingerprint line, int seed, Action<PlainSearch, int> algorithm)
    {
        var search = new PlainSearch(ShiftedSphere, line.Dim, -100, 100, line.Evaluations, seed);
        algorithm(search, line.Population);
        return search.BestValue;
    }

    private static double ShiftedSphere(double[] x)
    {
        double sum = 0;
        for (int j = 0; j < x.Length; j++)
        {
            double gap = x[j] - (j % 2 == 0 ? 40 : -40);
            sum += gap * gap;
        }

        return sum;
    }
}
