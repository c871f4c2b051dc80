namespace FastMeta.Tests.Modern;

public class DiscreteTests
{
    [Fact]
    public void FindsEveryBitOfAHundred() => Assert.Equal(0, Optimizer.Minimize(x => x.Count(0.0), Space(100, Variable.Binary), new Budget { Evaluations = 300 }).Value);

    [Fact]
    public void FindsTheBestOfLabelsThatHaveNoOrder()
    {
        static double Price(int variable, double label) => (((7 * label) + variable) * 11) % 20;

        Result result = Optimizer.Minimize(
            x => x.ToArray().Select((label, j) => Price(j, label)).Sum(), Space(30, name => Variable.Category(name, 20)), new Budget { Evaluations = 1_500 });

        Assert.Equal(0, result.Value);
    }

    [Fact]
    public void PacksAKnapsackUnderItsConstraint()
    {
        int[] weights = [.. Enumerable.Range(0, 30).Select(i => 5 + (i * 17 % 23))], values = [.. weights.Select((weight, i) => weight + (i * 7 % 13))];
        int[] best = new int[201];
        for (int i = 0; i < weights.Length; i++)
        {
            for (int room = 200; room >= weights[i]; room--)
            {
                best[room] = Math.Max(best[room], best[room - weights[i]] + values[i]);
            }
        }

        static double Total(ReadOnlySpan<double> x, int[] each) => x.ToArray().Zip(each, (taken, amount) => taken * amount).Sum();
        var objective = new FunctionObjective((x, g) => Total(x, values) + (0 * (g[0] = Total(x, weights) - 200)), constraints: 1);

        Assert.Equal(best[200], Landscapes.Median(5, seed => Optimizer.Maximize(objective, Space(30, Variable.Binary), new Budget { Evaluations = 5_000 }, seed).Value));
    }

    [Theory]
    [InlineData(null), InlineData(7)]
    public void ASmallSpaceIsGoneThroughOnceAndThenTheRunEnds(int? batchSize)
    {
        var space = new SearchSpace(Variable.Binary("a"), Variable.Category("b", 5), Variable.Stepped("c", 0.1, 1, 0.1), Variable.OneOf("d", 1, 2, 7));
        List<string> points = [];
        double Rough(ReadOnlySpan<double> x)
        {
            points.Add(string.Join(' ', x.ToArray()));
            return Math.Sin(1e3 * (x[0] + (3 * x[1]) + (7 * x[2]) + (13 * x[3])));
        }

        Result result = Optimizer.Minimize(Rough, space, options: new() { Noisy = false, BatchSize = batchSize });

        Assert.Equal((StopReason.Converged, 300, 300), (result.Stop, points.Count, points.Distinct().Count()));
    }

    [Fact]
    public void ARunThatHasFilledItsTableOfPointsStillAvoidsRepeats()
    {
        // The table holds 49,152 points, and is then emptied.
        List<long> points = [];
        double Ones(ReadOnlySpan<double> x)
        {
            long bits = 0;
            foreach (double bit in x)
            {
                bits = (2 * bits) + (long)bit;
            }

            points.Add(bits);
            return x.Count(1.0);
        }

        Optimizer.Minimize(Ones, Space(24, Variable.Binary), new Budget { Evaluations = 60_000 }, options: new() { Noisy = false });

        Assert.Equal(10_000, points.Skip(50_000).Distinct().Count());
    }

    [Fact]
    public void OnlyTheChecksForNoiseRepeatAPoint()
    {
        HashSet<string> points = [];
        double Ones(ReadOnlySpan<double> x)
        {
            points.Add(string.Concat(x.ToArray()));
            return x.Count(1.0);
        }

        Optimizer.Minimize(Ones, Space(40, Variable.Binary), new Budget { Evaluations = 3_000 });

        Assert.InRange(points.Count, 2_994, 2_999);
    }

    [Fact]
    public void TheFinishMovesCategoriesToo()
    {
        var space = new SearchSpace([.. Space(4, name => Variable.Category(name, 9)).Variables, Variable.Real("u", -5, 5), Variable.Real("v", -5, 5)]);
        static double Cost(ReadOnlySpan<double> x) => x[..4].ToArray().Sum(label => ((5 * label) + 3) % 9) + Landscapes.Sphere([x[4] - 1, x[5] + 2]);

        Assert.InRange(Landscapes.Median(5, seed => Optimizer.Minimize(Cost, space, new Budget { Evaluations = 500 }, seed).Value), 0, 1e-12);
    }

    [Fact]
    public void ACategoryNeedsAValue() => Assert.Contains("'alloy' has 0 categories", Assert.Throws<ArgumentException>(() => Variable.Category("alloy", 0)).Message);

    private static SearchSpace Space(int count, Func<string, Variable> variable) => new(Enumerable.Range(0, count).Select(j => variable($"x{j}")));
}
