using FastMeta.Algorithms;
using FastMeta.Tests.Modern;

namespace FastMeta.Tests.Engine;

/// <summary>Full batches, results that come one at a time, and objectives that return tasks.</summary>
public class WorkerTests
{
    private static readonly SearchSpace Space = SearchSpace.Box(5, -4, 6);
    private static readonly Budget Budget = new() { Evaluations = 960 };

    [Theory]
    [InlineData(1, 0, false), InlineData(3, 0, false), InlineData(32, 0, false), InlineData(32, 1, false), InlineData(32, 0, true), InlineData(160, 0, false)]
    public void AutoAsksForWholeBatches(int size, int constraints, bool noisy)
    {
        var options = new SearchOptions { BatchSize = size, Noisy = noisy ? true : null };
        Search search = Optimizer.Start(new Auto(), Space, new Budget { Evaluations = 9_600 }, constraints: constraints, options: options);
        while (search.Ask() is { Count: > 0 } batch)
        {
            Assert.Equal(size, batch.Count);
            search.Tell([.. batch.Select(x => Landscapes.Sphere(x))], [.. batch.SelectMany(x => Enumerable.Repeat(-x[0], constraints))]);
        }

        Assert.InRange(search.Outcome.Value, 0, noisy ? 1e-2 : 1e-8);
    }

    [Theory]
    [InlineData(2), InlineData(11), InlineData(24)]
    public void AutoFillsBlocksOfEight(int dimension)
    {
        Search search = Optimizer.Start(new Auto(), SearchSpace.Box(dimension, -4, 6), new Budget { Evaluations = 5_000 });
        int blocks = 0;
        while (search.Ask() is { Count: > 0 } batch)
        {
            blocks += (batch.Count + 7) / 8;
            search.Tell([.. batch.Select(x => Landscapes.TiltedEllipsoid(x, 1e4))]);
        }

        Assert.InRange(5_000 / (8.0 * blocks), 0.95, 1);
    }

    [Fact]
    public void OtherAlgorithmsRoundTheirPopulationsUp()
    {
        Assert.Equal(32, Optimizer.Start(new CmaEs(), Space, options: new() { BatchSize = 32 }).Ask().Count);
        Assert.Contains("BatchSize is 0", Assert.Throws<ArgumentException>(() => Optimizer.Start(new Auto(), Space, options: new() { BatchSize = 0 })).Message);
    }

    [Fact]
    public void ResultsMayComeOneAtATimeInAnyOrder()
    {
        Search search = Optimizer.Start(new Auto(), Space, Budget, seed: 2, constraints: 1);
        while (search.Ask() is { Count: > 0 } batch)
        {
            foreach ((int index, double[] x) in batch.Index().Reverse())
            {
                Assert.Equal(index == 0, search.Tell(index, Landscapes.Rastrigin(x), [1 - x[0]]));
            }
        }

        Result run = Optimizer.Minimize(new FunctionObjective((x, g) => Landscapes.Rastrigin(x) + (0 * (g[0] = 1 - x[0])), 1), Space, Budget, seed: 2);
        Assert.Equal(run.X, search.Best.ToArray());
    }

    [Fact]
    public void AWrongResultIsRefusedAndLosesNothing()
    {
        Search search = Optimizer.Start(new Auto(), Space, options: new() { BatchSize = 2 });
        search.Ask();
        search.Tell(1, 5);

        Assert.Contains("told already", Assert.Throws<InvalidOperationException>(() => search.Tell(1, 0)).Message);
        Assert.Contains("one at a time", Assert.Throws<InvalidOperationException>(() => search.Tell([0, 0])).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => search.Tell(2, 0));
        Assert.Throws<ArgumentException>(() => search.Tell(0, 0, [1]));
        Assert.Throws<InvalidOperationException>(() => search.Ask());
        Assert.True(search.Tell(0, 6));
        Assert.Equal((5, 2), (search.Outcome.Value, search.Outcome.Evaluations));
    }

    [Fact]
    public async Task TasksRunABatchAtATimeAndFindWhatMinimizeFinds()
    {
        // No task ends until all eight of its batch have begun.
        var options = new SearchOptions { BatchSize = 8 };
        var allBegun = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        int begun = 0;
        async Task<double> Evaluate(double[] x)
        {
            TaskCompletionSource own = allBegun;
            if (++begun % 8 == 0)
            {
                allBegun = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
                own.SetResult();
            }

            await own.Task.WaitAsync(TimeSpan.FromMinutes(1));
            return -Landscapes.Rastrigin(x);
        }

        Result result = await Optimizer.MaximizeAsync(Evaluate, Space, Budget, seed: 2, options: options);

        Assert.Equal(Optimizer.Minimize(new FunctionObjective(Landscapes.Rastrigin), Space, Budget, seed: 2, options: options).X, result.X);
    }

    [Fact]
    public async Task ATaskCanFailOrBeCancelled()
    {
        var failure = new IOException("The service is gone.");
        Assert.Same(failure, await Record.ExceptionAsync(() => Optimizer.MinimizeAsync(_ => Task.FromException<double>(failure), Space)));

        using var source = new CancellationTokenSource();
        int calls = 0;
        async Task<double> Evaluate(double[] x, double[] g)
        {
            g[0] = -1;
            if (++calls == 21)
            {
                await source.CancelAsync();
                source.Token.ThrowIfCancellationRequested();
            }

            return -calls;
        }

        Result result = await Optimizer.MinimizeAsync(Evaluate, Space, constraints: 1, options: new() { Noisy = false }, cancellationToken: source.Token);
        Assert.Equal((StopReason.Cancelled, 21, -20), (result.Stop, result.Evaluations, result.Value));
    }
}
