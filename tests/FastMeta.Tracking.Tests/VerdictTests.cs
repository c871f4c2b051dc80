namespace FastMeta.Tracking.Tests;

/// <summary>The comparison's decisions, on simulated launches.</summary>
public class VerdictTests
{
    private static readonly Build New = new("new.dll");
    private static readonly Build Old = new("old.dll");
    private static readonly Measurement Recorded = new("work", [1000], 24, "bits");

    [Theory]
    [InlineData(1.0, 0), InlineData(1.03, 0), InlineData(0.7, 0), InlineData(1.2, 200)]
    public void CatchesASlowdownAndOnlyThatOnANoisyMachine(double slowdown, int alarms)
    {
        // Every launch is up to 10% slow, and one in ten is disturbed by up to 60% more.
        var random = new Random(1);
        double Noise() => (1 + (0.1 * random.NextDouble())) * (random.Next(10) == 0 ? 1 + (0.6 * random.NextDouble()) : 1);

        Assert.Equal(alarms, Enumerable.Range(0, 200).Count(_ => Compare(build => new Sample(1000 * Noise() * (build == New ? slowdown : 1), 24, "bits")).Regressed));
    }

    [Fact]
    public void AMachineThatIsSlowerTodayIsNoRegression() => Assert.Equal(1, Compare(_ => new Sample(5000, 24, "bits")).Time.Value);

    [Fact]
    public void SaysWhenTheNoiseHidesTheAnswer()
    {
        int launch = 0;
        Comparison row = Compare(build => new Sample(build == Old ? 1000 : launch++ % 2 == 0 ? 2500 : 500, 24, "bits"));

        Assert.False(row.Regressed);
        Assert.Contains("too noisy", Report.Of([row]));
    }

    [Theory]
    [InlineData(24, "bits", "ok"), InlineData(0, "bits", "ok"), InlineData(25, "bits", "ALLOCATES MORE"), InlineData(24, "other", "RESULT CHANGED")]
    public void JudgesAllocationsAndResultsExactly(long bytes, string result, string verdict)
    {
        Comparison row = Compare(_ => new Sample(1000, bytes, result));

        Assert.Equal(verdict != "ok", row.Regressed);
        Assert.Contains("  " + verdict, Report.Of([row]));
    }

    [Theory]
    [InlineData(null, 0, 24, "revised"), InlineData("auto", 1, 24, "revised"), InlineData("auto", 1, 25, "ALLOCATES MORE, revised")]
    [InlineData("auto", 2, 24, "SLOWER, RESULT CHANGED"), InlineData("de", 1, 24, "SLOWER, RESULT CHANGED")]
    public void OnlyARevisionOfTheSameAlgorithmExcusesItsResultAndTime(string? earlier, int revision, long bytes, string verdict)
    {
        Measurement before = Recorded with { Algorithm = earlier is null ? null : new(earlier, revision) };
        var row = new Comparison(before, new("work", [2000], bytes, "other", new("auto", 2)), new TimeRatio(2, 1.9, 2.1), Limit: 1.1);

        Assert.Equal(verdict != "revised", row.Regressed);
        Assert.Contains($"  {verdict}{Environment.NewLine}", Report.Of([row]));
    }

    [Fact]
    public void RefusesResultsThatDoNotRepeat()
    {
        int launch = 0;
        Assert.Contains("different results", Assert.Throws<TrackingException>(() => Compare(_ => new Sample(1000, 24, $"{launch++}"))).Message);
    }

    [Fact]
    public void ListsNewAndRemovedWorkWithoutFailing()
    {
        var comparer = new BuildComparer(New, only: null, limit: 1.1) { Launch = (_, _) => [new() { ["work"] = [new(9000, 24, "bits")], ["added"] = [new(1, 8, "x")] }] };
        IReadOnlyList<Comparison> rows = comparer.Compare([Recorded, Recorded with { Name = "gone" }], earlier: null);

        Assert.DoesNotContain(rows, row => row.Regressed);
        Assert.Matches(@"work .* 9\.000 +not judged .*\nadded .* new\r?\ngone +removed", Report.Of(rows));
        Assert.Throws<TrackingException>(() => comparer.Compare([Recorded with { Name = "gone" }], earlier: null));
    }

    [Fact]
    public void TheIntervalIsTukeyAndMcLaughlins()
    {
        // Winsorized to 1 1 2 3 4 4, whose squared deviations sum to 9.5; Student's t at 0.995 with 3 degrees of freedom is 5.8409.
        TimeRatio ratio = TimeRatio.Of(new double[] { 30, 1, 2, 3, 4, -9 }.Select(Math.Exp));

        Assert.Equal(2.5, Math.Log(ratio.Value), 1e-12);
        Assert.Equal(2.5 + (5.8409 * Math.Sqrt(9.5 / 12)), Math.Log(ratio.High), 1e-3);
    }

    [Fact]
    public void ASampleCountsAllocationsAndSeesTheLastBit()
    {
        double[] results = [1];
        byte[] kept = null;
        Sample lean = new Workload(results, () => results[0] = 1).Sample();
        Sample wasteful = new Workload(results, () => (kept, results[0]) = (new byte[100], Math.BitIncrement(1))).Sample();

        Assert.Equal(0, lean.Bytes);
        Assert.InRange(wasteful.Bytes, kept.Length, 2 * kept.Length);
        Assert.NotEqual(lean.Result, wasteful.Result);
    }

    private static Comparison Compare(Func<Build, Sample> sample) =>
        new BuildComparer(New, only: null, limit: 1.1) { Launch = (builds, _) => [.. builds.Select(build => new Dictionary<string, List<Sample>> { ["work"] = [sample(build)] })] }
            .Compare([Recorded], Old).Single();
}
