using FastMeta.Algorithms;

namespace FastMeta.Tests.Fronts;

/// <summary>The quick forms of the genetic operators against their textbook formulas.</summary>
public sealed class VariationTests
{
    [Theory]
    [InlineData(1.0 / (1L << 45))]
    [InlineData(0.001)]
    [InlineData(0.3)]
    [InlineData(0.7)]
    [InlineData(1 - (1.0 / (1L << 45)))]
    public void CrossoverAndMutationFollowTheTextbook(double u)
    {
        const double Lower = -1, Upper = 3, A = -0.99, B = 0.5;
        double Beta(double room)
        {
            double v = u * (2 - Math.Pow(1 + (2 * room / (B - A)), -21));
            return v <= 1 ? Math.Pow(v, 1.0 / 21) : Math.Pow(2 - v, -1.0 / 21);
        }

        double low = (A + B - (Beta(A - Lower) * (B - A))) / 2, high = (A + B + (Beta(Upper - B) * (B - A))) / 2;
        (double First, double Second)[] expected = [(low, high), (high, low), (B, A), (B, A)];
        foreach (var (coins, children) in expected.Index())
        {
            Variation.Cross(out double first, out double second, B, A, Lower, Upper, (coins + u) / 4);
            Assert.Equal(children.First, first, 1e-8);
            Assert.Equal(children.Second, second, 1e-8);
        }

        const double Share = (B - Lower) / (Upper - Lower);
        double step = u <= 0.5
            ? Math.Pow((2 * u) + ((1 - (2 * u)) * Math.Pow(1 - Share, 21)), 1.0 / 21) - 1
            : 1 - Math.Pow(2 - (2 * u) + (((2 * u) - 1) * Math.Pow(Share, 21)), 1.0 / 21);
        Assert.Equal(B + (step * (Upper - Lower)), Variation.Mutated(B, Lower, Upper, u), 1e-8);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(30)]
    [InlineData(100_000)]
    public void TheCountOfMutationsIsBinomial(int dimension)
    {
        int[] counts = [.. Enumerable.Range(0, 10_000).Select(i => Variation.MutationCount(dimension, (i + 0.5) / 10_000))];
        Assert.Equal(1, counts.Average(), 0.002);
        Assert.Equal(1 - (1.0 / dimension), counts.Average(count => (count - 1) * (count - 1)), 0.01);
    }
}
