using FastMeta.Algorithms;
using static FastMeta.Tests.Engine.Searches;

namespace FastMeta.Tests.Engine;

public sealed class ObserverTests
{
    [Fact]
    public void TheFiguresOfAKnownPopulation()
    {
        var trace = new SearchTrace();
        Optimizer.Create(default(FourPoints), new Bowl(0), SearchSpace.Box(2, 0, 10), new() { Observer = trace.Observe }).Run();

        TracePoint point = Assert.Single(trace.Points);
        Assert.Equal((2.25, (0 + 5 + 41 + 104) / 4.0, 100), (point.Diversity, point.MeanValue, trace.Exploration(point)));
        Assert.Equal([(0, 0), (1, 2), (5, 4), (2, 10)], point.Members);
    }

    [Fact]
    public void EveryIterationIsSeenOnceAndSoIsTheUnfinishedLast()
    {
        List<(long, long)> seen = [];
        var options = new SearchOptions { Observer = progress => seen.Add((progress.Iteration, progress.Outcome.Evaluations)) };
        Optimizer.Create(new DifferentialEvolution { Population = 10 }, new Bowl(0), SearchSpace.Box(2, 0, 10), options).Run(Evaluations(33));
        Assert.Equal([(0, 10), (1, 20), (2, 30), (3, 33)], seen);
    }

    [Fact]
    public void ALongTraceIsThinnedEvenlyAndKeepsBothEnds()
    {
        var trace = new SearchTrace(capacity: 16);
        var optimizer = Optimizer.Create(new DifferentialEvolution { Population = 10 }, new Bowl(1), SearchSpace.Box(2, 0, 10), new() { Observer = trace.Observe });
        optimizer.Run(Evaluations(50));
        Outcome outcome = optimizer.Run(Evaluations(1010));

        Assert.Equal([0, 8, 16, 24, 32, 40, 48, 56, 64, 72, 80, 88, 96, 100], trace.Points.Select(point => point.Iteration));
        Assert.Equal(outcome, trace.Points[^1].Outcome);
        Assert.InRange(trace.Exploration(trace.Points[^1]), 0, 1);
    }

    [Fact]
    public void AnObserverSeesTheUsersSignAndCoordinates()
    {
        var options = new SearchOptions
        {
            Maximize = true,
            Observer = progress => Assert.All(Enumerable.Range(0, progress.Count), i => Assert.Equal(progress.Member(i)[1], progress.Value(i))),
        };
        var space = new SearchSpace(Variable.Fixed("a", 3), Variable.LogScaled("b", 1, 1000));
        Assert.True(Optimizer.Create(new DifferentialEvolution(), new FunctionObjective(x => x[1]), space, options).Run(Evaluations(500)).Value > 900);
    }
}

[Algorithm("four-points", "Four points", "none")]
internal partial struct FourPoints : IAlgorithm
{
    private Population _points;

    public void Reserve(Workspace workspace) => _points = workspace.Population(4);

    public readonly void Start(SearchContext search)
    {
        ReadOnlySpan<double> coordinates = [0, 0, 1, 2, 5, 4, 2, 10];
        for (int i = 0; i < 4; i++)
        {
            coordinates.Slice(2 * i, 2).CopyTo(_points[i].Span);
        }
    }

    public readonly Batch Propose(SearchContext search) => _points;

    public readonly Step Accept(SearchContext search) => Step.Converged;
}
