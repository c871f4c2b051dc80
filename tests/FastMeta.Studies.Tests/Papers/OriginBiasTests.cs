using FastMeta.Algorithms;

namespace FastMeta.Studies.Tests.Papers;

public class OriginBiasTests
{
    private static readonly BiasOptions Small = new() { Dimension = 5, Evaluations = 600, Runs = 10 };

    [Theory]
    [InlineData(1, 1, 50, OriginPull.Strong, "Strongly")]
    [InlineData(1, 1, 3, OriginPull.Mild, "Mildly")]
    [InlineData(1, 50, 1, OriginPull.None, "the middle is easier")]
    [InlineData(50, 1, 1, OriginPull.None, "no harm")]
    [InlineData(1e-200, 1e-27, 1e-27, OriginPull.None, "Fewer evaluations")]
    public void OnlyAWorseMovedFormIsAPull(double centred, double shifted, double moved, OriginPull pull, string words)
    {
        var bias = new OriginBias([new BiasComparison("classic/sphere", Around(centred), Around(shifted), Around(moved))]);
        Assert.Equal(pull, bias.Pull);
        Assert.Contains(words, bias.Verdict);

        static double[] Around(double level) => [.. Enumerable.Range(100, 31).Select(k => level * k / 100)];
    }

    [Fact]
    public void RoundingErrorsInOneLocalMinimumAreNoPull()
    {
        double[] centred = [.. Enumerable.Repeat(0.9949590570932898, 31)], moved = [.. Enumerable.Repeat(0.9949590570932969, 31)];
        Assert.Equal(1, new BiasComparison("classic/rastrigin", centred, moved, moved).MovedP);
    }

    [Theory]
    [InlineData("aft")]
    [InlineData("saft")]
    [InlineData("haft")]
    [InlineData("caft-logistic")]
    [InlineData("aft-pin")]
    [InlineData("aha")]
    public void AnInvariantAlgorithmRepeatsItsRunsInAMovedBox(string id)
    {
        AnyAlgorithm printed = CoreAlgorithms.Catalogue.Get(id);
        Assert.All(OriginBias.Measure(printed.With("invariant", "true"), Small).Functions, f => Assert.Equal(f.Centred, f.Moved, 1e-6 * f.Centred));
        Assert.Contains(OriginBias.Measure(printed, Small).Functions, f => Math.Abs(f.Centred - f.Moved) > 1e-3 * f.Centred);
    }

    [Fact]
    public void ThreadsDoNotChangeTheResult()
    {
        Assert.Equal(Medians(1), Medians(3));

        static double[] Medians(int threads) =>
            [.. OriginBias.Measure(AnyAlgorithm.From(new AphidAnt()), Small with { Threads = threads }).Functions.SelectMany(f => new[] { f.Centred, f.Shifted, f.Moved })];
    }

    [Fact]
    public void AnInterruptedMeasurementGivesNoVerdict()
    {
        using var interrupt = new CancellationTokenSource();
        Assert.ThrowsAny<OperationCanceledException>(() => OriginBias.Measure(AnyAlgorithm.From(new MothFlame()), Small, _ => interrupt.Cancel(), interrupt.Token));
    }
}
