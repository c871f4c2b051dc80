using FastMeta.Algorithms;
using static FastMeta.Tests.Engine.Searches;

namespace FastMeta.Tests.Engine;

public sealed class AskAndTellTests
{
    private static Search Begin(int constraints = 0) =>
        Optimizer.Start(new DifferentialEvolution { Population = 4 }, SearchSpace.Box(2, 0, 1), Evaluations(6), constraints: constraints);

    [Fact]
    public void CallsOutOfTurnSayWhatToDo()
    {
        Search search = Begin();
        Assert.Contains("Call Ask", Assert.Throws<InvalidOperationException>(() => search.Tell([1, 2, 3, 4])).Message);
        Candidates first = search.Ask();
        Assert.Contains("Tell their values", Assert.Throws<InvalidOperationException>(() => search.Ask()).Message);
        search.Tell([4, 3, 2, 1]);
        Assert.Equal(first[3], search.Best);

        Assert.Equal(2, search.Ask().Count);
        Assert.Contains("earlier Ask", Assert.Throws<InvalidOperationException>(() => first[0].Length).Message);
        search.Tell([0.5, double.NaN]);
        Assert.Equal((0, 0), (search.Ask().Count, search.Ask().Count));
        Assert.Contains("has ended", Assert.Throws<InvalidOperationException>(() => search.Tell([])).Message);
        Assert.Equal((0.5, 6, StopReason.Evaluations), (search.Outcome.Value, search.Outcome.Evaluations, search.Outcome.Stop));
    }

    [Fact]
    public void AWrongCountLeavesTheBatchWaiting()
    {
        Search search = Begin(constraints: 1);
        Candidates batch = search.Ask();
        Assert.Throws<ArgumentOutOfRangeException>(() => batch[4].Length);
        Assert.Contains("each of the 4", Assert.Throws<ArgumentException>("values", () => search.Tell([1, 2, 3], [0, 0, 0])).Message);
        Assert.Throws<ArgumentException>("constraints", () => search.Tell([1, 2, 3, 4]));

        search.Tell([1, 2, 3, 4], [0.1, double.NaN, 0, -1]);
        Assert.Equal((3, true), (search.Outcome.Value, search.Outcome.Feasible));
    }

    [Fact]
    public void ATimeLimitEndsTheSearchAtTheNextAsk()
    {
        Search search = Optimizer.Start(new DifferentialEvolution(), SearchSpace.Box(2, 0, 1), new Budget { Time = TimeSpan.FromTicks(1) });
        search.Finish(x => x[0]);
        Assert.Equal((20, StopReason.Time), (search.Outcome.Evaluations, search.Outcome.Stop));
    }
}
