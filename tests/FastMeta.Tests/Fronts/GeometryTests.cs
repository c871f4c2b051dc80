namespace FastMeta.Tests.Fronts;

/// <summary>Sorting, volumes and thinning against their definitions, on small whole numbers, which tie often.</summary>
public sealed class GeometryTests
{
    private const int Trials = 200;

    public static TheoryData<int> ObjectiveCounts => [2, 3, 4, 5];

    [Theory]
    [MemberData(nameof(ObjectiveCounts))]
    public void FrontsFollowTheDefinition(int objectives)
    {
        var random = new Random(objectives);
        for (int trial = 0; trial < Trials; trial++)
        {
            double[][] points = Points(random, random.Next(1, trial % 10 == 0 ? 150 : 30), objectives, levels: random.Next(1, 7));
            double[] violations = [.. points.Select(_ => trial % 3 == 0 ? random.GetItems([0, 0, 0, 1, 2, double.PositiveInfinity], 1)[0] : 0)];
            bool keepsRepeats = trial % 2 == 0;
            bool Dominates(int a, int b) => violations[a] > 0 || violations[b] > 0
                ? violations[a] < violations[b]
                : Covers(points[a], points[b]) && (!points[a].SequenceEqual(points[b]) || (!keepsRepeats && a < b));

            var sorter = new FrontSorter(points.Length);
            violations.CopyTo(sorter.Violations, 0);
            sorter.Begin(Table(points), Enumerable.Range(0, points.Length).ToArray());
            for (int[] left = [.. Enumerable.Range(0, points.Length)]; left.Length > 0;)
            {
                int[] front = [.. left.Where(b => !left.Any(a => Dominates(a, b)))];
                Assert.Equal(front, sorter.NextFront(keepsRepeats).ToArray().Order());
                left = [.. left.Except(front)];
            }

            Assert.True(sorter.NextFront(keepsRepeats).IsEmpty);
        }
    }

    [Theory]
    [MemberData(nameof(ObjectiveCounts))]
    public void TheHypervolumeCountsTheCoveredCells(int objectives)
    {
        var random = new Random(objectives);
        for (int trial = 0; trial < Trials; trial++)
        {
            // Some points lie on the reference or beyond it.
            double[][] points = Points(random, random.Next(0, 20), objectives, levels: 6);
            Assert.Equal(CoveredCells(points, objectives, side: 4), Indicators.Hypervolume(points, [.. Enumerable.Repeat(4.0, objectives)]));
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void ContributionsAreDifferencesOfVolumes(int objectives)
    {
        var random = new Random(objectives);
        for (int trial = 0; trial < Trials; trial++)
        {
            // The last two points frame a range of 8, so that with a margin of 1/4 the reference is 10.
            double[][] free = [.. Points(random, random.Next(2, 40), objectives, levels: 9).OrderBy(point => point[0])];
            double[][] points = [.. free, [.. Enumerable.Repeat(0.0, objectives)], [.. Enumerable.Repeat(8.0, objectives)]];
            int[] frame = [free.Length, free.Length + 1];
            double Volume(IEnumerable<int> chosen) =>
                Indicators.Hypervolume(chosen.Select(i => points[i]), [.. Enumerable.Repeat(10.0, objectives)]) / Math.Pow(8, objectives);

            var contribution = Contribution.For(objectives, points.Length);
            int newcomer = random.Next(free.Length);
            int[] others = [.. Enumerable.Range(0, free.Length).Where(i => i != newcomer)];
            contribution.Load(Table(points), others, frame, margin: 0.25);
            Assert.Equal(Volume([.. others, newcomer]) - Volume(others), contribution.AddedBy(Table(points), newcomer));

            int[] front = FirstFront(free);
            contribution.Load(Table(points), front, frame, margin: 0.25);
            Assert.Equal(front.Select(i => Volume(front) - Volume(front.Except([i]))).Order(), front.Select((_, place) => contribution.WorthAt(place)).Order());
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void ThinningRemovesTheLeastContributionOneAtATime(int objectives)
    {
        var random = new Random(objectives);
        for (int trial = 0; trial < 30; trial++)
        {
            double[][] points = [.. Enumerable.Range(0, 25).Select(_ => OnSimplex(random, objectives))];
            double[] reference = [.. Enumerable.Range(0, objectives).Select(m => (1.1 * points.Max(point => point[m])) - (0.1 * points.Min(point => point[m])))];
            List<int> expected = [.. Enumerable.Range(0, points.Length)];
            while (expected.Count > 8)
            {
                expected.Remove(expected.MaxBy(i => Indicators.Hypervolume(expected.Except([i]).Select(k => points[k]), reference)));
            }

            bool[] kept = new bool[points.Length];
            Contribution.For(objectives, points.Length).Thin(Table(points), FirstFront(points), size: 8, margin: 0.1, kept);
            Assert.Equal(expected, Enumerable.Range(0, points.Length).Where(i => kept[i]));
        }
    }

    [Fact]
    public void KeysAreSortedStablyHoweverTheyAreSpread()
    {
        var random = new Random(1);
        Func<double>[] spreads =
        [
            random.NextDouble, () => random.Next(40), () => 7, () => Math.Pow(10, random.Next(-320, 308)), () => double.MaxValue * ((2 * random.NextDouble()) - 1),
        ];
        for (int count = 0; count < Trials; count++)
        {
            double[] keys = [.. Enumerable.Range(0, count).Select(_ => spreads[count % spreads.Length]())];
            int[] order = [.. Enumerable.Range(0, count).Reverse()], expected = [.. order.OrderBy(i => keys[i])];
            new KeySorter(count).Sort(keys, order);
            Assert.Equal(expected, order);
        }
    }

    [Fact]
    public void CrowdingSumsTheGapsAndSkipsAConstantObjective()
    {
        double[][] points = [[0, 8, 5], [1, 4, 5], [3, 2, 5], [4, 0, 5]];
        var crowding = new CrowdingDistance(objectives: 3, capacity: 4);
        crowding.Load(Table(points), [0, 1, 2, 3], [0, 1, 2, 3], margin: 0);
        Assert.Equal([double.MaxValue, 0.75 + 0.75, 0.75 + 0.5, double.MaxValue], Enumerable.Range(0, 4).Select(crowding.WorthAt));
    }

    [Fact]
    public void OutsideRepeatedAndDominatedPointsAddNoVolume()
    {
        double[][] points = [[1, 3], [3, 1]];
        double[][] useless = [[1, 3], [3, 3], [0, 4], [9, 0], [double.NaN, 0], [0, double.PositiveInfinity]];
        Assert.Equal(5, Indicators.Hypervolume(points, [4, 4]));
        Assert.Equal(5, Indicators.Hypervolume([.. useless, .. points], [4, 4]));
        Assert.Throws<ArgumentException>(() => Indicators.Hypervolume(points, [4, 4, 4]));
        Assert.Throws<ArgumentException>(() => Indicators.Hypervolume(points, [4, double.NaN]));
    }

    [Fact]
    public void IgdPlusCountsOnlyWhatFallsShort()
    {
        double[][] trueFront = [[0, 2], [2, 0], [2, 2]];
        Assert.Equal(((2 * Math.Sqrt(2)) + 1) / 3, Indicators.IgdPlus([[1, 3], [3, 1]], trueFront), 1e-15);
        Assert.Equal(0, Indicators.IgdPlus([[-1, -1]], trueFront));
        Assert.Equal(double.PositiveInfinity, Indicators.IgdPlus([], trueFront));
    }

    private static bool Covers(double[] a, double[] b) => a.Zip(b).All(pair => pair.First <= pair.Second);

    private static double[][] Points(Random random, int count, int objectives, int levels) =>
        [.. Enumerable.Range(0, count).Select(_ => Enumerable.Range(0, objectives).Select(_ => (double)random.Next(levels)).ToArray())];

    private static double[] OnSimplex(Random random, int objectives)
    {
        double[] weights = [.. Enumerable.Range(0, objectives).Select(_ => random.NextDouble())];
        return [.. weights.Select(weight => weight / weights.Sum())];
    }

    private static int CoveredCells(double[][] points, int objectives, int side) => Enumerable.Range(0, (int)Math.Pow(side, objectives))
        .Select(cell => Enumerable.Range(0, objectives).Select(m => Math.Floor(cell / Math.Pow(side, m)) % side).ToArray())
        .Count(corner => points.Any(point => Covers(point, corner)));

    private static int[] FirstFront(double[][] points)
    {
        var sorter = new FrontSorter(points.Length);
        sorter.Begin(Table(points), Enumerable.Range(0, points.Length).ToArray());
        return [.. sorter.NextFront(keepsRepeats: false)];
    }

    private static Rows Table(double[][] points)
    {
        var table = new Rows(points[0].Length, points.Length);
        foreach (var (i, point) in points.Index())
        {
            foreach (var (m, value) in point.Index())
            {
                table[m, i] = value;
            }
        }

        return table;
    }
}
