using static FastMeta.Problems.Tests.TestData;

namespace FastMeta.Problems.Tests;

public class ShiftAndNoiseTests
{
    [Theory]
    [InlineData("classic/rosenbrock")]
    [InlineData("classic/branin")]
    [InlineData("classic/quartic")]
    [InlineData("cec2005/f4")]
    [InlineData("cec2017/f21")]
    [InlineData("engineering/welded-beam")]
    public void AShiftMovesTheFunctionWithinTheSameBounds(string id)
    {
        const int Count = 11;
        Problem plain = Make(id), shifted = Make(id, shift: 0.25);
        Assert.Equal(plain.Space.Variables, shifted.Space.Variables);
        double[] points = plain.RandomPoints(Count, seed: 2);
        double[] moved = [.. points.Select((x, i) => x - Offset(i % plain.Dimension))];
        double[] expected = new double[Count], actual = new double[Count], expectedG = new double[Count * plain.Constraints], actualG = [.. expectedG];
        plain.Evaluate(moved, expected, expectedG);
        shifted.Evaluate(points, actual, actualG);
        Assert.Equal(expected, actual);
        Assert.Equal(expectedG, actualG);

        double Offset(int j) => (j % 2 == 0 ? 1 : -1) * (plain.Space[j].Upper - plain.Space[j].Lower) / 8;
    }

    [Fact]
    public void AShiftKeepsTheOptimumOnlyIfItStillHolds()
    {
        Problem sphere = Make("classic/sphere", 3, shift: 0.5);
        Assert.Equal([50, -50, 50], sphere.Minimizer.ToArray());
        Assert.Equal(0, sphere.Optimum);
        Assert.Null(Make("classic/rosenbrock", shift: 1).Optimum);
        Assert.Null(Make("classic/schwefel-2-26", shift: 0.1).Optimum);
    }

    [Fact]
    public void QuarticWithoutNoiseSumsItsWeights() => Assert.Equal(30 * 31 / 2, Make("classic/quartic").ValueAt([.. Enumerable.Repeat(1.0, 30)]));

    /// <summary>The mean of a uniform draw is 0.5, and that of a normal one's magnitude is sqrt(2 / π).</summary>
    [Theory]
    [InlineData("classic/quartic", 0, 0.5)]
    [InlineData("classic/quartic", 0.1, 0.5)]
    [InlineData("cec2005/f4", 0, 0.4 * 0.7978845608)]
    [InlineData("cec2005/f4", 0.1, 0.4 * 0.7978845608)]
    [InlineData("cec2005/f17", 0, 0.2 * 0.7978845608)]
    public void NoiseHasItsPublishedSize(string id, double shift, double mean)
    {
        Problem problem = Make(id, 2, shift);
        double[] x = [0.3, -0.7];
        double quiet = problem.ValueAt(x), unit = id == "classic/quartic" ? 1 : quiet - Make(id, 2).Optimum.Value;
        Assert.InRange(NoisyValues(problem, x).Average(value => (value - quiet) / unit), 0.9 * mean, 1.1 * mean);
    }

    [Theory]
    [InlineData("cec2005/f16", false)]
    [InlineData("cec2005/f23", false)]
    [InlineData("cec2005/f24", true)]
    [InlineData("cec2005/f25", true)]
    public void OnlyTheNoisyCompositionsVary(string id, bool varies) => Assert.Equal(varies, NoisyValues(Make(id, 2), [0.3, -0.7]).Distinct().Count() > 1);

    private static double[] NoisyValues(Problem problem, double[] x)
    {
        Optimizer optimizer = problem.CreateOptimizer(AnyAlgorithm.From(new Algorithms.DifferentialEvolution()));
        return [.. Enumerable.Range(0, 1000).Select(seed => optimizer.Run(new Budget { Evaluations = 1 }, seed, start: x).Value)];
    }
}
