namespace FastMeta.Tests.Engine;

public sealed class RankingTests
{
    /// <summary>Short lists are counted and long ones merged, so the lengths run through both.</summary>
    [Fact]
    public void SortsLikeAStableSortAtEveryLength()
    {
        var random = new Random(3);
        var ranking = new Ranking();
        ranking.Reserve(130);
        double[] common = [0.0, -0.0, 1, double.PositiveInfinity, double.NegativeInfinity];
        for (int length = 0; length <= 130; length++)
        {
            double[] keys = [.. Enumerable.Range(0, length).Select(_ => random.Next(2) == 0 ? common[random.Next(common.Length)] : random.NextDouble())];
            int[] order = [.. Enumerable.Range(0, length)];
            random.Shuffle(order);
            int[] expected = [.. order.OrderBy(member => keys[member])];

            ranking.SortBy(keys, order);

            Assert.Equal(expected, order);
        }
    }
}
