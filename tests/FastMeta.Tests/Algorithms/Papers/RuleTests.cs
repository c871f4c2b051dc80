using FastMeta.Algorithms;

namespace FastMeta.Tests.Algorithms.Papers;

/// <summary>Each generated rule against the paper's equation, written out again with <see cref="Math"/>.</summary>
public class RuleTests
{
    [Fact]
    public void TrackIsEquation5() => RuleCase.ForAll(c =>
    {
        Row g = c.Point(), y = c.Point(), p = c.Point(), m = c.Point();
        double td = c.Between(-2, 2), r1 = c.Between(0, 1), r2 = c.Between(0, 1);
        c.ExpectClamped(
            (x, lower, upper) => ThiefRules.Track(x, g, y, p, m, lower, upper, td, r1, r2),
            (j, _, _) => g[j] + (td * (((p[j] - y[j]) * r1) + ((y[j] - m[j]) * r2))));
    });

    [Fact]
    public void WanderIsEquation10() => RuleCase.ForAll(c =>
    {
        Row u = c.OneDraw();
        double td = c.Between(0, 2);
        c.ExpectClamped(
            (x, lower, upper) => ThiefRules.Wander(x, lower, upper, td, c.Source()),
            (j, low, high) => td * (((high - low) * u[j]) + low));
    });

    [Fact]
    public void InvariantWanderShrinksTowardTheBest() => RuleCase.ForAll(c =>
    {
        Row g = c.Point(), u = c.OneDraw();
        double td = c.Between(0, 2);
        c.ExpectClamped(
            (x, lower, upper) => ThiefRules.WanderNearBest(x, g, lower, upper, td, c.Source()),
            (j, low, high) => g[j] + (td * (((high - low) * u[j]) + low - g[j])));
    });

    [Fact]
    public void ScatterIsEquation11() => RuleCase.ForAll(c =>
    {
        Row g = c.Point(), y = c.Point(), p = c.Point(), m = c.Point();
        (Row u, Row r2) = c.TwoDraws();
        double td = c.Between(0, 2);
        c.ExpectClamped(
            (x, lower, upper) => ThiefRules.Scatter(x, g, y, p, m, lower, upper, td, c.Source()),
            (j, _, _) => g[j] + (Sign(u[j]) * td * (((p[j] - y[j]) * Size(u[j])) + ((y[j] - m[j]) * r2[j]))));
    });

    [Fact]
    public void ScatterByPartnerIsEquation21() => RuleCase.ForAll(c =>
    {
        Row g = c.Point(), y = c.Point(), m = c.Point(), u = c.OneDraw();
        double td = c.Between(0, 2);
        c.ExpectClamped(
            (x, lower, upper) => ThiefRules.ScatterByPartner(x, g, y, m, lower, upper, td, c.Source()),
            (j, _, _) => g[j] + (Sign(u[j]) * td * ((y[j] - m[j]) * Size(u[j]))));
    });

    [Fact]
    public void ClusterDistanceIsEuclideanInBoxWidths() => RuleCase.ForAll(c =>
    {
        Row x = c.Point(), centre = c.Filled(_ => c.Between(-9, 9)), width = c.Filled(_ => c.Between(0.1, 20));
        double expected = Enumerable.Range(0, c.Length).Sum(j => Math.Pow((x[j] - centre[j]) / width[j], 2));
        double actual = Clustering.SquaredDistance(x, centre, width);
        Assert.True(expected.Equals(actual) || Math.Abs((actual / expected) - 1) < 1e-13, $"{actual:R} is not {expected:R}.");
    });

    [Fact]
    public void RunningMeanMovesByItsWeight() => RuleCase.ForAll(c =>
    {
        Row mean = c.Point(), x = c.Point();
        double weight = c.Between(0, 0.5);
        c.Expect(result => Clustering.RunningMean(result, mean, x, weight), j => mean[j] + ((x[j] - mean[j]) * weight));
    });

    [Fact]
    public void NormalStepScalesWithTheBox() => RuleCase.ForAll(c =>
    {
        Row x = c.Point(), z = c.OneDraw(Distribution.Normal);
        double scale = c.Between(0, 0.5);
        c.ExpectClamped(
            (v, lower, upper) => NormalStep.Take(v, x, lower, upper, scale, c.Source()),
            (j, low, high) => x[j] + (scale * z[j] * (high - low)));
    });

    [Fact]
    public void FollowAntIsEquation6() => RuleCase.ForAll(c =>
    {
        Row x = c.Point(), ant = c.Point();
        (Row z, Row u) = c.NormalAndUniformDraws();
        c.ExpectClamped(
            (v, lower, upper) => AphidRules.FollowAnt(v, x, ant, lower, upper, c.Source()),
            (j, _, _) => ant[j] + (z[j] * u[j] * Math.Abs(ant[j] - x[j])));
    });

    [Fact]
    public void FollowAphidIsEquation7() => RuleCase.ForAll(c =>
    {
        Row x = c.Point(), other = c.Point(), u = c.OneDraw();
        double alpha2 = c.Between(0, 1);
        c.ExpectClamped(
            (v, lower, upper) => AphidRules.FollowAphid(v, x, other, lower, upper, alpha2, c.Source()),
            (j, _, _) => other[j] + (alpha2 * u[j] * Math.Abs(other[j] - x[j])));
    });

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void TendIsEquation10(bool amended) => RuleCase.ForAll(c =>
    {
        Row x = c.Point(), leader = c.Point();
        double phi = c.Between(-1, 1);
        c.ExpectClamped(
            (v, lower, upper) => AphidRules.Tend(v, x, leader, lower, upper, amended, phi),
            (j, _, _) => (phi * Math.Abs(x[j] - leader[j])) + (amended ? leader[j] : 0));
    });

    [Fact]
    public void FlyIsEquation11() => RuleCase.ForAll(c =>
    {
        Row x = c.Point(), host = c.Point();
        (Row u, Row v) = c.TwoDraws();
        c.ExpectClamped(
            (result, lower, upper) => AphidRules.Fly(result, x, host, lower, upper, c.Source()),
            (j, _, _) => host[j] + Spiral(x[j] - host[j], 1 - u[j], (2 * v[j]) - 1),
            _ => 1e-12);
    });

    [Fact]
    public void SpiralIsEquations2And3() => RuleCase.ForAll(c =>
    {
        Row moth = c.Point(), flame = c.Point(), centre = c.Point(), u = c.OneDraw();
        double a = c.Between(-2, -1), b = c.Between(0, 2);
        c.ExpectClamped(
            (v, lower, upper) => MothSwarm.Spiral(v, moth, flame, centre, lower, upper, a, b, c.Source()),
            (j, _, _) => centre[j] + Spiral(moth[j] - flame[j], b, 1 + ((a - 1) * u[j])),
            _ => 1e-12);
    });

    private static double Spiral(double gap, double b, double t) => Math.Abs(gap) * Math.Exp(b * t) * Math.Cos(2 * Math.PI * t);

    // One uniform draw gives a fair sign and, independently of it, a uniform size.
    private static double Sign(double u) => u < 0.5 ? -1 : 1;

    private static double Size(double u) => 2 * Math.Abs(u - 0.5);
}
