using FastMeta.Algorithms;

namespace FastMeta.Tests.Algorithms.Papers;

public class FlightTests
{
    [Fact]
    public void StraightIsEquations6And9() => RuleCase.ForAll(c =>
    {
        Row start = c.Point(), tip = c.Point(), tail = c.Point(), u = c.OneDraw();
        (Row lower, Row upper) = c.Box();
        double z = c.Between(-3, 3);
        c.Expect(
            v => Flight.Straight(v, start, tip, tail, lower, upper, z, c.Source()),
            j => Redrawn(start[j] + (z * (tip[j] - tail[j])), lower[j], upper[j], u[j]));
    });

    [Fact]
    public void DiagonalMovesOnlyItsSubset() => RuleCase.ForAll(c =>
    {
        Row start = c.Point(), tip = c.Point(), tail = c.Point(), u = c.OneDraw();
        (Row lower, Row upper) = c.Box();
        int[] axes = [.. Enumerable.Range(0, 3).Select(_ => (int)c.Between(0, c.Length))];
        double z = c.Between(-3, 3), bias = c.Between(0, 1);
        int[] moving = [.. Enumerable.Range(0, c.Length).Where(j => u[j] < bias).Except(axes[2..]).Union(axes[..2])];
        c.Expect(
            v => Flight.Diagonal(v, start, tip, tail, lower, upper, z, axes[0], axes[1], axes[2], bias, c.Source()),
            j => moving.Contains(j) ? Redrawn(start[j] + (z * (tip[j] - tail[j])), lower[j], upper[j], Math.ScaleB(u[j], 20) % 1) : start[j]);
    });

    [Theory]
    [InlineData("Axial", new[] { 1.0 })]
    [InlineData("Axial", new[] { 1.0, 0, 0, 0 })]
    [InlineData("Diagonal", new[] { 1.0 })]
    [InlineData("Diagonal", new[] { 0, 1.0 })]
    [InlineData("Diagonal", new[] { 0, 1.0, 0 })]
    [InlineData("Diagonal", new[] { 0, 0.25, 0.25, 0.25, 0.25, 0 })]
    [InlineData("Omnidirectional", new[] { 0, 0, 0, 1.0 })]
    public void FlightsFollowEquations3To5(string kind, double[] chanceOfSize)
    {
        int dimension = chanceOfSize.Length;
        double[][] flights = FlightsFromZero(kind, dimension, scale: 1e-3);
        double meanSize = chanceOfSize.Select((chance, k) => chance * (k + 1)).Sum();
        for (int j = 0; j < dimension; j++)
        {
            Assert.Equal(chanceOfSize[j], flights.Average(v => v.Count(x => x != 0) == j + 1 ? 1 : 0), 0.015);
            Assert.Equal(meanSize / dimension, flights.Average(v => v[j] != 0 ? 1 : 0), 0.015);
        }
    }

    [Theory]
    [InlineData("Axial")]
    [InlineData("Diagonal")]
    [InlineData("Omnidirectional")]
    public void StrayCoordinatesAreRedrawnUniformly(string kind)
    {
        double[] redrawn = [.. FlightsFromZero(kind, dimension: 8, scale: 1e12).SelectMany(v => v).Where(x => x != 0).Order()];
        Assert.All([1, 2, 3], quartile => Assert.Equal((quartile / 2.0) - 1, redrawn[redrawn.Length * quartile / 4], 0.03));
    }

    private static double Redrawn(double v, double lower, double upper, double u) =>
        double.IsNaN(v) || v < lower || v > upper ? lower + (u * (upper - lower)) : v;

    private static double[][] FlightsFromZero(string kind, int dimension, double scale)
    {
        SearchContext search = Script.Part(workspace => workspace.Search, dimension);
        Row v = new(dimension), zero = new(dimension);
        return [.. Enumerable.Range(0, 20_000).Select(_ =>
        {
            Flight.Take(Enum.Parse<FlightKind>(kind), v, zero, search.Upper, zero, scale, search);
            return v.Span.ToArray();
        })];
    }
}
