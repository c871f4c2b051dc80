using FastMeta.Algorithms;

namespace FastMeta.Tests.Algorithms.Papers;

public class FlightTests
{
    [Fact]
    public void ApproachIsEquation6() => RuleCase.ForAll(c =>
    {
        Row x = c.Point(), target = c.Point(), d = c.Filled(_ => Math.Round(c.Between(0, 1))), u = c.OneDraw();
        (Row lower, Row upper) = c.Box();
        double a = c.Between(-3, 3);
        c.Expect(
            v => Flight.Approach(v, x, target, d, lower, upper, a, c.Source()),
            j => Redrawn(target[j] + (a * d[j] * (x[j] - target[j])), lower[j], upper[j], u[j]));
    });

    [Fact]
    public void RoamIsEquation9() => RuleCase.ForAll(c =>
    {
        Row x = c.Point(), reach = c.Point(), d = c.Filled(_ => Math.Round(c.Between(0, 1))), u = c.OneDraw();
        (Row lower, Row upper) = c.Box();
        double b = c.Between(-3, 3);
        c.Expect(
            v => Flight.Roam(v, x, reach, d, lower, upper, b, c.Source()),
            j => Redrawn(x[j] + (b * d[j] * reach[j]), lower[j], upper[j], u[j]));
    });

    [Fact]
    public void TossCountsTheCoordinatesThatItChooses() => RuleCase.ForAll(c =>
    {
        Row u = c.OneDraw();
        double bias = c.Between(0, 1), count = -1;
        c.Expect(d => count = Flight.Toss(d, bias, c.Source()), j => u[j] < bias ? 1 : 0);
        Assert.Equal(u.Span.ToArray().Count(draw => draw < bias), count);
    });

    [Fact]
    public void StraightSetsItsAxis() => RuleCase.ForAll(c =>
    {
        int axis = (int)c.Between(0, c.Length), others = c.Seed % 2;
        c.Expect(d => Flight.Straight(d, axis, others), j => j == axis ? 1 : others);
    });

    [Theory]
    [InlineData(1, new[] { 1.0 })]
    [InlineData(2, new[] { 1 / 3.0, 2 / 3.0 })]
    [InlineData(3, new[] { 1 / 3.0, 1 / 3.0, 1 / 3.0 })]
    [InlineData(6, new[] { 1 / 3.0, 1 / 12.0, 1 / 12.0, 1 / 12.0, 1 / 12.0, 1 / 3.0 })]
    public void FlightsFollowEquations3To5(int dimension, double[] chanceOfSize)
    {
        Flight flight = Script.Part(workspace => new Flight(workspace), dimension);
        var random = new RandomSource(1);
        double[][] directions = [.. Enumerable.Range(0, 30_000).Select(_ => flight.DrawDirection(random).Span.ToArray())];
        double meanSize = chanceOfSize.Select((chance, k) => chance * (k + 1)).Sum();
        for (int j = 0; j < dimension; j++)
        {
            Assert.Equal(chanceOfSize[j], directions.Average(d => d.Sum() == j + 1 ? 1 : 0), 0.01);
            Assert.Equal(meanSize / dimension, directions.Average(d => d[j]), 0.01);
        }
    }

    private static double Redrawn(double v, double lower, double upper, double u) =>
        double.IsNaN(v) || v < lower || v > upper ? lower + (u * (upper - lower)) : v;
}
