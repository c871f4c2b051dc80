namespace FastMeta.Comparators.Tests;

/// <summary>Choices of survivors and partners, seen from outside through ask and tell.</summary>
public class SelectionTests
{
    [Theory]
    [InlineData(new double[] { 1, 2, 3, 4 }, new[] { 0, 1, 2 })]
    [InlineData(new double[] { 5, 7, 9, 1 }, new[] { 3, 1, 2 })] // The displaced leader is not moved down.
    [InlineData(new double[] { 4, 3, 2, 1 }, new[] { 3, 3, 3 })] // Empty slots borrow the one above.
    [InlineData(new double[] { 1, 1, 2, 2 }, new[] { 0, 2, 2 })] // Ties are dropped.
    public void WolvesWithNoReachLandOnTheMeanOfTheLeaders(double[] values, int[] leaders)
    {
        Search search = Optimizer.Start(new GreyWolf { Population = 4, A = 0 }, SearchSpace.Box(1, -1, 1));
        double[][] first = Ask(search);
        search.Tell(values);

        Assert.All(Ask(search), x => Assert.Equal(leaders.Average(i => first[i][0]), x[0], 1e-12));
    }

    [Fact]
    public void AntsSampleAroundTheBestPointSoFarWithTheArchivesSpread()
    {
        const int Size = 6;
        Search search = Optimizer.Start(new AntColony { Population = Size, Ants = 3, Xi = 0.01 }, SearchSpace.Box(400, -1, 1));
        var random = new Random(1);
        List<(double Value, double[] X)> archive = [];
        for (int iteration = 0; iteration < 4; iteration++)
        {
            double[][] batch = Ask(search);
            foreach (double[] ant in iteration == 0 ? [] : batch)
            {
                var steps = ant.Select((x, j) => (x - archive[0].X[j]) / (0.01 * archive.Sum(other => Math.Abs(other.X[j] - archive[0].X[j])) / (Size - 1)));
                Assert.InRange(Math.Sqrt(steps.Average(z => z * z)), 0.85, 1.15);
            }

            double[] values = [.. batch.Select(_ => random.NextDouble() - (0.3 * iteration))];
            archive = [.. archive.Concat(values.Zip(batch)).OrderBy(member => member.Item1).Take(Size)];
            search.Tell(values);
        }
    }

    [Fact]
    public void EachBeeSeesTheVisitsBeforeItsOwn()
    {
        const int Size = 10;
        Search search = Optimizer.Start(new ArtificialBeeColony { Population = Size }, SearchSpace.Box(8, -1, 1), new Budget { Evaluations = 400 });
        double[][] sources = Ask(search);
        search.Tell(new double[Size]);
        for (int visits = 0; Ask(search) is { Length: > 0 } batch; visits += batch.Length)
        {
            // Every visit succeeds, so each one differs in at most one coordinate from the latest point of its source.
            foreach (double[] trial in batch)
            {
                int source = Array.FindIndex(sources, x => x.Zip(trial).Count(pair => pair.First != pair.Second) <= 1);
                Assert.NotEqual(-1, source);
                sources[source] = trial;
            }

            search.Tell([.. batch.Select((_, k) => -1.0 - visits - k)]);
        }
    }

    [Fact]
    public void ALearnerMovesAwayFromWhereItsPartnerHasJustGone()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            Search search = Optimizer.Start(new TeachingLearning { Population = 2 }, SearchSpace.Box(20, -1, 1), seed: seed);
            double[][] start = Ask(search);
            search.Tell([5, 1]);
            Ask(search);
            search.Tell([9, 9]);
            double[] moved = Assert.Single(Ask(search));
            search.Tell([3]);

            double[] trial = Assert.Single(Ask(search));
            Assert.All(trial, (x, j) => Assert.InRange((x - start[1][j]) / (start[1][j] - moved[j]), 0, 1));
        }
    }

    [Fact]
    public void AnExhaustedSourceIsAbandoned()
    {
        Search search = Optimizer.Start(new ArtificialBeeColony { Population = 2, Limit = 3 }, SearchSpace.Box(8, -1, 1), new Budget { Evaluations = 11 });
        List<double[]> points = [];
        while (Ask(search) is { Length: > 0 } batch)
        {
            points.AddRange(batch);
            search.Tell(new double[batch.Length]);
        }

        // Two sources, two iterations of four failed visits, and then the scout.
        Assert.Equal([0, 1, 10], Enumerable.Range(0, points.Count).Where(k => !points[..k].Any(earlier => earlier.Intersect(points[k]).Count() > 4)));
    }

    [Fact]
    public void PartnersAreDistinctAndCoverTheRest()
    {
        var random = new RandomSource(1);
        Assert.Equal([0, 1, 3], Enumerable.Range(0, 100).Select(_ => random.IndexExcept(4, 2)).Distinct().Order());
        Assert.Equal([0, 2, 4], Enumerable.Range(0, 100).Select(_ => random.IndexExcept(5, 3, 1)).Distinct().Order());
    }

    [Theory]
    [InlineData(0.1, 1), InlineData(0.5, 51), InlineData(0.75, 751), InlineData(0.8, 8001), InlineData(0.95, 95_001), InlineData(1, 1_000_001)]
    public void AntlionsTrapsShrinkInStages(double tau, double expected) => Assert.Equal(expected, AntLion.Shrinkage(tau), 1e-6);

    private static double[][] Ask(Search search)
    {
        Candidates batch = search.Ask();
        return [.. Enumerable.Range(0, batch.Count).Select(i => batch[i].ToArray())];
    }
}
