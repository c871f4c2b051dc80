namespace FastMeta.Comparators.Tests;

public class CoinWalkTests
{
    // Random words stay near the start. These also go as far as a walk can, where a byte would overflow.
    [Theory, InlineData(0L), InlineData(0xFFFF_FFFF_FFFFL), InlineData(0x5555_5555_5555L), InlineData(0xFFFF_FF00_0000L), InlineData(0x00FF_FFFFL)]
    public void EveryTwelveTossesInEveryPlaceWalkAsALoopDoes(long background)
    {
        for (int place = 0; place <= 36; place += 4)
        {
            for (long tosses = 0; tosses < 1 << 12; tosses++)
            {
                AssertWalks(background ^ (tosses << place));
            }
        }
    }

    private static void AssertWalks(long coins)
    {
        long position = 0, low = 0, high = 0;
        for (int toss = 0; toss < CoinWalk.Tosses; toss++)
        {
            position += ((coins >> toss) & 1) == 1 ? 1 : -1;
            low = Math.Min(low, position);
            high = Math.Max(high, position);
        }

        CoinWalk.Take(coins, out long end, out long lowest, out long highest);
        Assert.Equal((position, low, high), (end, lowest, highest));
    }
}
