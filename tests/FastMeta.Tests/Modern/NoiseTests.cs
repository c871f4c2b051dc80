using FastMeta.Algorithms;

namespace FastMeta.Tests.Modern;

public class NoiseTests
{
    private static readonly SearchSpace Space = SearchSpace.Box(5, -4, 6);
    private static readonly Budget Budget = new() { Evaluations = 2_500 };

    [Theory]
    [InlineData(null, 1), InlineData(true, 1), InlineData(null, -1)]
    public void ReportsAFreshMeanAtAnEstimate(bool? noisy, int sign) => Assert.All(Enumerable.Range(0, 5), seed =>
    {
        var random = new RandomSource(seed);
        var options = new SearchOptions { Noisy = noisy, Maximize = sign < 0 };
        var optimizer = Optimizer.Create(new Auto(), new FunctionObjective(x => sign * (7 + Landscapes.Sphere(x) + random.Normal())), Space, options);

        Outcome outcome = optimizer.Run(Budget, seed);

        double truth = Landscapes.Sphere(optimizer.Best);
        Assert.InRange(truth, 0, 0.3);
        Assert.InRange(outcome.StandardError.Value, 0.1, 0.35);
        Assert.Equal(sign * (7 + truth), outcome.Value, 4 * outcome.StandardError.Value);
        Assert.Equal(2_500, outcome.Evaluations);
    });

    [Fact]
    public void TheStandardErrorIsThatOfTheSamplesAtTheAnswer()
    {
        var random = new RandomSource(1);
        List<(double[] X, double Value)> calls = [];
        double Noisy(ReadOnlySpan<double> x)
        {
            calls.Add((x.ToArray(), Landscapes.Sphere(x) + random.Normal()));
            return calls[^1].Value;
        }

        Result result = Optimizer.Minimize(Noisy, Space, Budget, options: new() { Noisy = true });

        double[] samples = [.. calls.Where(call => call.X.SequenceEqual(result.X)).Select(call => call.Value)];
        double mean = samples.Average();
        double variance = samples.Sum(sample => (sample - mean) * (sample - mean)) / (samples.Length - 1);
        Assert.Equal(mean, result.Value, 1e-12);
        Assert.Equal(Math.Sqrt(variance / samples.Length), result.StandardError.Value, 1e-12);
    }

    [Fact]
    public void RareOutliersAreFoundOut() => Assert.All(Enumerable.Range(0, 5), seed =>
    {
        var random = new RandomSource(seed);

        Result result = Optimizer.Minimize(x => Landscapes.Sphere(x) + (random.Uniform() < 0.01 ? 100 * random.Normal() : 0), Space, Budget, seed);

        Assert.InRange(Landscapes.Sphere(result.X), 0, 1e-4);
        Assert.Contains("noisy", result.ToString());
    });

    [Fact]
    public void RoundingAndFailuresAreNotNoise()
    {
        var random = new RandomSource(1);
        Func<ReadOnlySpan<double>, double>[] functions =
        [
            x => (1 + Landscapes.Sphere(x)) * (1 + (1e-15 * random.Normal())),
            x => Landscapes.Sphere(x) + (1e-15 * random.Normal()),
            x => (float)((1 + Landscapes.Sphere(x)) * (1 + (5e-8 * random.Normal()))),
            x => random.Uniform() < 0.3 ? double.NaN : Landscapes.Sphere(x),
        ];

        Assert.All(functions, function => Assert.Null(Optimizer.Minimize(function, Space, Budget).StandardError));
    }

    [Fact]
    public void TheOptionOverridesTheFinding()
    {
        var random = new RandomSource(1);

        Assert.Null(Optimizer.Minimize(x => random.Normal(), Space, Budget, options: new() { Noisy = false }).StandardError);
        Assert.Equal(0, Optimizer.Minimize(Landscapes.Sphere, Space, Budget, options: new() { Noisy = true }).StandardError);
        Assert.Contains("Use auto", Assert.Throws<ArgumentException>(() => Optimizer.Start(new CmaEs(), Space, options: new() { Noisy = true })).Message);
    }

    [Fact]
    public void ALuckySampleReachesNoTarget()
    {
        var random = new RandomSource(1);
        Result Run(double target) => Optimizer.Minimize(x => Landscapes.Sphere(x) + random.Normal(), Space, Budget with { Target = target });

        Assert.Equal(StopReason.Evaluations, Run(-1.5).Stop);
        Result reached = Run(2);
        Assert.Equal(StopReason.Target, reached.Stop);
        Assert.InRange(Landscapes.Sphere(reached.X), 0, 3);
    }

    [Theory]
    [InlineData(0), InlineData(1)]
    public void TheEstimateMeetsTheConstraints(int equalities) => Assert.All(Enumerable.Range(0, 3), seed =>
    {
        var random = new RandomSource(seed);
        var objective = new FunctionObjective((x, g) => Landscapes.Sphere(x) + (0.1 * random.Normal()) + (0 * (g[0] = 2 - x[0] - x[1])), 1, equalities);

        Result result = Optimizer.Minimize(objective, Space, new Budget { Evaluations = 10_000 }, seed);

        Assert.True(result.Feasible && 2 - result.X[0] - result.X[1] <= 1e-4 * equalities, result.ToString());
        Assert.InRange(Landscapes.Sphere(result.X), 1.99, 2.3);
        Assert.Equal(Landscapes.Sphere(result.X), result.Value, 4 * result.StandardError.Value);
    });

    [Fact]
    public void AskAndTellThroughCheckpointsAgreesWithRun()
    {
        var random = new RandomSource(1);
        double Noisy(ReadOnlySpan<double> x) => Landscapes.Sphere(x) + random.Normal();
        var budget = new Budget { Evaluations = 400 };
        Result run = Optimizer.Minimize(Noisy, Space, budget, seed: 3);

        random.Reseed(1);
        Search search = Optimizer.Start(new Auto(), Space, budget, seed: 3);
        while (search.Ask() is { Count: > 0 } batch)
        {
            search.Tell([.. batch.Select(x => Noisy(x))]);
            using var saved = new MemoryStream();
            search.Save(saved);
            search = Optimizer.Start(new Auto(), Space);
            search.Load(new MemoryStream(saved.ToArray()));
        }

        Assert.Equal((run.Value, run.StandardError), (search.Outcome.Value, search.Outcome.StandardError));
        Assert.Equal(run.X, search.Best.ToArray());
    }
}
