using FastMeta.Algorithms;

namespace FastMeta.Tests.Algorithms.Papers;

public class AphidTests
{
    [Theory]
    [InlineData(6, new[] { 2, 2 }, new[] { 1, 1 })]
    [InlineData(30, new[] { 11, 9 }, new[] { 6, 4 })]
    [InlineData(50, new[] { 12, 11, 10 }, new[] { 7, 5, 5 })]
    public void BetterColoniesAreDealtMore(int size, int[] aphids, int[] ants)
    {
        Colonies colonies = Script.Part(workspace => new Colonies(workspace, size));
        colonies.Found([.. Enumerable.Range(0, size).Reverse()], pressure: 1.1, new RandomSource(1));
        int[] all = [.. Enumerable.Range(0, colonies.Count)];
        Assert.Equal(aphids, all.Select(colony => colonies.Aphids[colony].Length));
        Assert.Equal(ants, all.Select(colony => colonies.Ants[colony].Length));
        Assert.Equal(all, all.Select(rank => colonies.Aphids.GroupOf[colonies.FirstAnt - 1 - rank]));
    }

    [Fact]
    public void OnlyALeaderThatFailsFlies()
    {
        // Aphids 0, 1 and 2 found the three colonies.
        Search search = Script.Begin(new AphidAnt(), dimension: 3);
        search.Answer(i => i);
        search.Answer(i => i == 1 ? -1 : 99);
        Assert.Equal(2, search.Answer(_ => 99).Length);
        search.Answer(_ => -2);
        Assert.Equal(50, search.Ask().Count);
    }

    [Theory]
    [InlineData(AntMove.Printed, true)]
    [InlineData(AntMove.Amended, false)]
    public void PrintedAntsEndExactlyAtTheOrigin(AntMove ants, bool reachesOrigin)
    {
        Result result = Optimizer.Minimize(
            x => Math.Abs(x[0]) + Math.Abs(x[1]), SearchSpace.Box(2, -30, 100), new Budget { Evaluations = 30_000 }, algorithm: AnyAlgorithm.From(new AphidAnt { Ants = ants }));
        Assert.Equal(reachesOrigin, result.Value == 0);
    }
}
