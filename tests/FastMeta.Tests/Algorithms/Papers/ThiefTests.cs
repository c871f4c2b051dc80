using FastMeta.Algorithms;

namespace FastMeta.Tests.Algorithms.Papers;

/// <summary>The readings of the AFT paper that the distribution of final values cannot tell from their alternatives.</summary>
public class ThiefTests
{
    // Steps this short never reach a bound.
    private const double Short = 1e-6;

    [Theory]
    [InlineData(0.001, 0.999998, 0.000237165, 8.34675, 0.993240)]
    [InlineData(0.5, 0.606531, 0.0623832, 2.27446, 0.5)]
    [InlineData(1, 0.135335, 0.0693147, 1.49455, 0.00669285)] // The printed 2/c would double this stretch.
    public void SchedulesHaveTheirKnownValues(double share, double td, double pp, double stretch, double hierarchicalTd)
    {
        double distance = ThiefRules.TrackingDistance(1, 2, share), perception = ThiefRules.PerceptionPotential(0.1, 2, share);
        Assert.Equal(td, distance, td * 5e-6);
        Assert.Equal(pp, perception, pp * 5e-6);
        Assert.Equal(stretch, SelfAdaptiveFortyThieves.Stretch(distance, perception), stretch * 5e-6);
        Assert.Equal(hierarchicalTd, HierarchicalFortyThieves.TrackingDistance(1, share), hierarchicalTd * 5e-6);
    }

    [Theory]
    [InlineData(1, -0.01)]
    [InlineData(1, 0)]
    [InlineData(0.3, 0.3)]
    [InlineData(0, 0.1)]
    public void StretchIsOneWhereItIsUndefined(double td, double pp) => Assert.Equal(1, SelfAdaptiveFortyThieves.Stretch(td, pp));

    [Fact]
    public void AStrayThiefIsClampedAndCanBecomeTheBest()
    {
        Result result = Optimizer.Minimize(
            x => Math.Abs(x[0]) <= 1 && Math.Abs(x[1]) <= 1 ? x[0] - x[1] : throw new InvalidOperationException("Outside the box."),
            SearchSpace.Box(2, -1, 1), new Budget { Evaluations = 600 }, algorithm: AnyAlgorithm.From(new FortyThieves()));
        Assert.Equal([-1, 1], result.X);
    }

    [Fact]
    public void TheLastThiefIsNeverAPartner()
    {
        // Of two thieves the first must then partner itself, and its first move has length 0.
        for (int seed = 0; seed < 40; seed++)
        {
            Search search = Script.Begin(new FortyThieves { Population = 2, Beta0 = 0 }, dimension: 3, seed: seed);
            double[] best = search.Answer(i => -i)[1];
            double[][] moved = search.Answer(_ => 0);
            Assert.Equal(best, moved[0]);
            Assert.NotEqual(best, moved[1]);
        }
    }

    [Fact]
    public void ImmediateThievesFollowANewBestAtOnce()
    {
        Search search = Script.Begin(new FortyThieves { Alpha0 = 0.01, Beta0 = 1, Beta1 = 100, Invariant = true, Updating = Updating.Immediate }, dimension: 4);
        double[] start = search.Answer(i => i)[0], best = start;
        for (int move = 1; move <= 900; move++)
        {
            double[] point = Assert.Single(search.Answer(_ => -move));
            Assert.All(point.Minus(best), step => Assert.InRange(step, -0.04, 0.04));
            best = point;
        }

        Assert.Contains(best.Minus(start), drift => Math.Abs(drift) > 0.04);
    }

    [Fact]
    public void StreaksCountAgainstThePersonalBestAndNotTheLastPosition()
    {
        // No value beats the first, so all three are losing streaks.
        double[][] rising = Moves(theta: 3, iteration => iteration);
        Assert.Equal(rising, Moves(theta: 3, iteration => 5 + (iteration % 2)));
        Assert.Equal(rising, Moves(theta: 3, _ => 0));

        double[][] unstretched = Moves(theta: 1000, iteration => iteration);
        Assert.Equal(unstretched[..4], rising[..4]);
        Assert.NotEqual(unstretched[4], rising[4]);

        static double[][] Moves(int theta, Func<int, double> value)
        {
            Search search = Script.Begin(new SelfAdaptiveFortyThieves { Theta = theta, P = 1 }, dimension: 3);
            search.Answer(_ => 0);
            return [.. Enumerable.Range(1, 10).Select(iteration => search.Answer(_ => value(iteration)).SelectMany(x => x).ToArray())];
        }
    }

    [Fact]
    public void HierarchicalThievesScatterByEquation21()
    {
        // The first of two thieves partners itself. In units of Td (y - p), eq. 21 then steps by ±U, whose mean size is 1/2,
        // where eq. 11 would step by U - U, whose mean size is 1/3.
        List<double> sizes = [];
        for (int seed = 0; seed < 20; seed++)
        {
            Search search = Script.Begin(new HierarchicalFortyThieves { Population = 2, Alpha0 = Short, Beta0 = 0 }, dimension: 200, seed: seed);
            double[][] start = search.Answer(i => -i);
            double[] gap = search.Answer(_ => 9)[0].Minus(start[0]), step = search.Answer(_ => 9)[0].Minus(start[1]);
            if (!step.IsParallelTo(gap))
            {
                sizes.AddRange(step.Zip(gap, (s, g) => Math.Abs(s / g) / HierarchicalFortyThieves.TrackingDistance(Short, 0.004)));
            }
        }

        Assert.InRange(sizes.Average(), 0.47, 0.53);
    }

    [Theory]
    [InlineData(ChaoticMap.Circle, new[] { 0.7, 0.975683, 0.187794, 0.314218 }, 0.387)]
    [InlineData(ChaoticMap.Iterative, new[] { 0.85, 0.5, (1 - 0.214959) / 2, 1.721247 / 2, 1.0924155 / 2, (1 - 0.972743) / 2 }, 0.5)]
    [InlineData(ChaoticMap.Logistic, new[] { 0.7, 0.84, 0.5376, 0.994345 }, 0.5)]
    [InlineData(ChaoticMap.Piecewise, new[] { 0.7, 0.75, 0.625, 0.9375 }, 0.5)]
    public void MapsHaveTheirKnownOrbits(ChaoticMap map, double[] first, double upperShare)
    {
        var chaos = new ChaoticSequence(map);
        Assert.All(first, value => Assert.Equal(value, chaos.Next(), 1e-6));
        Assert.Equal(upperShare, Enumerable.Range(0, 100_000).Average(_ => chaos.Next() >= 0.5 ? 1 : 0), 0.02);
    }

    [Theory]
    [InlineData(ChaoticMap.Logistic, 0.5)]
    [InlineData(ChaoticMap.Piecewise, 0.4)]
    public void AnOrbitThatWouldDieStartsAgain(ChaoticMap map, double fatal) => Assert.Equal(0.7, ChaoticSequence.After(map, fatal));

    [Theory]
    [InlineData(ChaoticMap.Circle)]
    [InlineData(ChaoticMap.Iterative)]
    [InlineData(ChaoticMap.Logistic)]
    [InlineData(ChaoticMap.Piecewise)]
    public void TheMapChoosesEachThiefsMove(ChaoticMap map)
    {
        Search search = Script.Begin(new ChaoticFortyThieves { Map = map, Alpha0 = Short, Beta0 = 0 }, dimension: 20);
        double[][] start = search.Answer(i => i), moved = search.Answer(_ => 99);
        var chaos = new ChaoticSequence(map);
        bool[] tracks = [.. start.Select(_ => chaos.Next() >= 0.5)];

        // Only eq. 5 moves along the line from a partner. A thief that partners itself does not move.
        int[] movers = [.. Enumerable.Range(0, start.Length).Where(i => !moved[i].SequenceEqual(start[0]))];
        Assert.InRange(movers.Length, 25, 30);
        Assert.All(movers, i => Assert.Equal(tracks[i], start.Any(partner => moved[i].Minus(start[0]).IsParallelTo(start[i].Minus(partner)))));
    }
}
