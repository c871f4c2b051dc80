using FastMeta.Algorithms;

namespace FastMeta.Tests.Algorithms.Papers;

public class HummingbirdTests
{
    [Theory]
    [InlineData(Updating.Immediate)]
    [InlineData(Updating.Deferred)]
    public void AStrayCoordinateIsRedrawnAndNotClamped(Updating updating)
    {
        // The slope leads out of the box, so clamping would soon land on the bound.
        Result result = Optimizer.Minimize(
            x => -x[0], SearchSpace.Box(2, 1, 2), new Budget { Evaluations = 1000 }, algorithm: AnyAlgorithm.From(new ArtificialHummingbird { Updating = updating }));
        Assert.InRange(result.X[0], 1.99, Math.BitDecrement(2));
    }

    [Fact]
    public void TheWorstBirdMigratesEveryPeriodAndIsAlwaysKept()
    {
        List<double> last = [];
        var options = new SearchOptions { Observer = progress => last.Add(progress.Value(3)) };
        Search search = Script.Begin(new ArtificialHummingbird { Population = 4, Updating = Updating.Deferred }, dimension: 2, options: options);
        search.Answer(i => i);
        Assert.Equal([4, 4, 4, 4, 4, 4, 4, 4, 1, 4], Enumerable.Range(0, 10).Select(_ => search.Answer(_ => 50).Length));
        Assert.Equal([3, 3, 3, 3, 3, 3, 3, 3, 50, 50], last);
    }

    [Fact]
    public void ThePlainTableFollowsThePapersFigures6And7()
    {
        var table = new PlainTable([0, 1, 2, 3]);
        foreach ((int bird, int target) in new[] { (0, 3), (1, 3), (2, 1), (3, 1) })
        {
            table.Age(bird);
            table.Levels[bird][target] = 0;
            table.Promote(bird % 2 == 1 ? [bird] : []);
        }

        Assert.Equal([[0, 2, 1, 3], [1, 0, 1, 2], [1, 0, 0, 2], [1, 0, 1, 0]], table.Levels);
    }

    [Fact]
    public void TheQueuesChooseTheSameTargetsAsThePlainTable() => RuleCase.ForAll(c =>
    {
        int size = 2 + (c.Length / 3);
        double[] values = [.. Enumerable.Range(0, size).Select(_ => Math.Floor(c.Between(0, 6)))];
        var plain = new PlainTable(values);
        VisitTable table = Script.Part(workspace => new VisitTable(workspace, size));
        table.Start([.. Enumerable.Range(0, size).OrderBy(i => values[i])]);
        double improving = c.Between(0, 0.7);
        for (int turn = 0; turn < 200; turn++)
        {
            int bird = turn % size;
            plain.Age(bird);
            if (c.Between(0, 1) < 0.5)
            {
                Assert.Equal(plain.Visit(bird), table.Visit(bird));
            }

            // One bird as in immediate updating, or several together as in deferred updating.
            int[] improved = [.. Enumerable.Range(0, size).Where(i => (i == bird || turn % 17 == 0) && c.Between(0, 1) < improving)];
            Array.ForEach(improved, i => values[i] = Math.Floor(c.Between(0, 6)));
            plain.Promote(improved);
            foreach (int source in improved.OrderBy(i => values[i]).Reverse())
            {
                table.Promote(source);
            }
        }
    });

    /// <summary>The visit table as the paper prints it.</summary>
    private sealed class PlainTable(double[] values)
    {
        public long[][] Levels { get; } = [.. values.Select(_ => new long[values.Length])];

        public void Age(int bird) => Array.ForEach(Others(bird), k => Levels[bird][k]++);

        public int Visit(int bird)
        {
            int target = Others(bird).OrderByDescending(k => Levels[bird][k]).ThenBy(k => values[k]).First();
            Levels[bird][target] = 0;
            return target;
        }

        public void Promote(int[] sources)
        {
            for (int bird = 0; bird < Levels.Length; bird++)
            {
                long top = Levels[bird].Max() + 1;
                Array.ForEach([.. sources.Except([bird])], k => Levels[bird][k] = top);
            }
        }

        private int[] Others(int bird) => [.. Enumerable.Range(0, values.Length).Except([bird])];
    }
}
