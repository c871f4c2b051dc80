using System.Text;
using FastMeta.Algorithms;
using FastMeta.Problems;
using FastMeta.Studies.Storage;

namespace FastMeta.Studies.Tests;

public class StudyTests : StudyFixture
{
    private const string OwnPlan = "algorithms = 'de'\nproblems = 'own'\nevaluations = 100\nruns = 6\npictures = []";

    [Fact]
    public void ThreadsAndShardsGiveTheSameResults()
    {
        Run("one", options: new() { Threads = 1 });
        Run("three", options: new() { Threads = 3 });
        long[] made = new long[3];
        Parallel.For(0, 3, i => made[i] = Run("parts", options: new() { Shard = (i + 1, 3) }).Made);
        Assert.Equal([7, 7, 6], made);
        Assert.Equal(21, Results("one").Length);
        Assert.Equal(Results("one"), Results("three"));
        Assert.Equal(Results("one"), Results("parts"));

        File.Delete(PathOf("parts", "runs", "part-2-of-3.csv"));
        Assert.Equal((0, 13), Counts(Run("parts", options: new() { Shard = (1, 3) })));
        Assert.Equal((7, 20), Counts(Run("parts", options: new() { Shard = (2, 3) })));
        Assert.Equal(Results("one"), Results("parts"));
    }

    [Fact]
    public void ARunDependsOnlyOnItsOwnPlaceAndItsSeedRepeatsIt()
    {
        Run("all");
        Run("some", Small.Replace("\"de\", ", "").Replace("\"classic/quartic\", ", "").Replace("runs = 5", "runs = 2"));
        Assert.Subset(Results("all").ToHashSet(), Results("some").ToHashSet());
        Assert.Equal(20, Study.Read(PathOf("all")).DistinctBy(run => run.Seed).Count());

        StudyRun stored = Study.Read(PathOf("all"))[0];
        Result again = ProblemCatalogue.Get("classic/quartic").Create(new() { Dimension = 4 })
            .Minimize(new Budget { Evaluations = 300 }, stored.Seed, AnyAlgorithm.From(new DifferentialEvolution { Population = 10 }));
        Assert.Equal(again.Value, stored.Value);
    }

    [Fact]
    public void AFileCutOffAnywhereLosesOnlyTheRunsThatWereCut()
    {
        Run("whole");
        string[] expected = Results("whole");
        string file = PathOf("whole", "runs", "all.csv");
        byte[] bytes = File.ReadAllBytes(file);
        int[] ends = [.. bytes.Index().Where(entry => entry.Item == '\n').Select(entry => entry.Index)];
        foreach (int length in new[] { 0, 5, ends[0], ends[0] + 1, ends[3] - 1, ends[3], ends[3] + 1, ends[3] + 40, ends[^1] - 9, ends[^1] })
        {
            File.WriteAllBytes(file, bytes[..length]);
            StudyStatus status = Run("whole");
            Assert.Equal(20 - ends.Skip(1).Count(end => end <= length), status.Made);
            Assert.Empty(status.Warnings);
            Assert.Equal(expected, Results("whole"));
            Assert.Equal(bytes[..length], File.ReadAllBytes(file));
            File.Delete(PathOf("whole", "runs", "all.2.csv"));
        }
    }

    [Fact]
    public void AShardThatWasKilledResumesWithItsOwnMissingRuns()
    {
        Run("whole");
        Run("s", options: new() { Shard = (2, 2) });
        string file = PathOf("s", "runs", "part-2-of-2.csv");
        string[] lines = File.ReadAllLines(file);
        File.WriteAllText(file, string.Join('\n', lines[..5]) + '\n' + lines[5][..60]);

        StudyStatus status = Run("s", options: new() { Shard = (2, 2) });
        Assert.Equal((6, 10), Counts(status));
        Assert.Empty(status.Warnings);
        Assert.Equal((10, 20), Counts(Run("s", options: new() { Shard = (1, 2) })));
        Assert.Equal(Results("whole"), Results("s"));
    }

    [Fact]
    public void WritersThatNoLockKeepsApartGetAJournalEach()
    {
        Directory.CreateDirectory(PathOf("runs"));
        Parallel.For(0, 8, writer =>
        {
            using Journal journal = Journal.Begin(PathOf("runs", "all"));
            journal.Append($"{writer}");
        });
        Assert.Equal(["0", "1", "2", "3", "4", "5", "6", "7"], Directory.GetFiles(PathOf("runs")).Select(file => File.ReadLines(file).Skip(1).Single()).Order());
    }

    [Fact]
    public void AFullDiskEndsTheJournalBeforeItSpoilsAnotherLine()
    {
        var disk = new FillingDisk(RunLine.Header.Length + 10);
        using var journal = new Journal(disk);
        journal.Append("first");
        Assert.Contains("same command", Assert.Throws<IOException>(() => journal.Append("second")).Message);
        disk.Room = int.MaxValue;
        Assert.Throws<IOException>(() => journal.Append("third"));
        Assert.EndsWith("\nfirst\nsec", Encoding.UTF8.GetString(disk.ToArray()));
    }

    [Theory, InlineData(true), InlineData(false)]
    public void ARunThatIsBrokenOffIsNotStoredAndOnlyItIsRepeated(bool cancel)
    {
        using var cancellation = new CancellationTokenSource();
        int calls = 0, breakAt = int.MaxValue;
        PlanOptions own = Own(x =>
        {
            if (++calls == breakAt)
            {
                (cancel ? (Action)cancellation.Cancel : () => throw new TimeoutException())();
            }

            return x[0];
        });
        StudyPlan plan = StudyPlan.Parse(OwnPlan, own);
        (calls, breakAt) = (0, 250);
        Exception thrown = Record.Exception(() => Study.Run(plan, PathOf("s"), new() { Threads = 1 }, cancellation.Token));
        Assert.IsType(cancel ? typeof(OperationCanceledException) : typeof(TimeoutException), thrown);

        (calls, breakAt) = (0, int.MaxValue);
        List<double> shares = [];
        Study.Run(plan, PathOf("s"), new() { Threads = 1, Progress = shares.Add });
        Assert.Equal(400, calls);
        Assert.Equal([0.25, 0.5, 0.75, 1], shares);
        Assert.All(Study.Read(PathOf("s")), run => Assert.Equal(100, run.Evaluations));
    }

    [Theory]
    [InlineData("seed = 1", "seed = 2", "the seed was 1 and is now 2")]
    [InlineData("300", "301", "the budget was 300 evaluations")]
    [InlineData("population = 10", "population = 11", "population=11")]
    [InlineData("dimensions = 4", "dimensions = 5", "it holds de on classic/quartic, D=4")]
    [InlineData("seed = 1", "seed = 1\nmeasure = 'fresh'", "is now 300 evaluations with the measure 'fresh'")]
    [InlineData("runs = 5", "runs = 4", "runs was 5")]
    [InlineData("seed = 1", "seed = 1\npenalty = 100", "the penalty")]
    public void AChangedPlanIsRefusedAndChangesNothing(string old, string changed, string phrase)
    {
        Run("s");
        string[] before = Results("s");
        Assert.Contains(phrase, Assert.Throws<InvalidDataException>(() => Run("s", Small.Replace(old, changed), new() { Extend = true })).Message);
        Assert.Equal(before, Results("s"));
        Assert.Equal(0, Run("s", "# A comment and a title change no run.\ntitle = 'New'\n" + Small).Made);
    }

    [Fact]
    public void APlanThatOnlyAddsRunsIsAcceptedWhenAsked()
    {
        string larger = Small.Replace("\"de\"", "\"pso\", \"de\"").Replace("runs = 5", "runs = 6");
        Run("s");
        Assert.Contains("--extend", Assert.Throws<InvalidDataException>(() => Run("s", larger)).Message);
        Assert.Equal((16, 36), Counts(Run("s", larger, new() { Extend = true })));
        Run("fresh", larger);
        Assert.Equal(Results("fresh"), Results("s"));
    }

    [Fact]
    public void AChangedObjectiveIsNoticedButItsOwnNoiseIsNot()
    {
        Run("s", OwnPlan, own: Own(x => x[0]));
        Assert.Contains("fingerprint", Assert.Throws<InvalidDataException>(() => Run("s", OwnPlan, own: Own(x => x[1]))).Message);

        int calls = 0;
        Run("noisy", OwnPlan, own: Own(_ => Interlocked.Increment(ref calls)));
        Assert.Equal(0, Run("noisy", OwnPlan, own: Own(_ => Interlocked.Increment(ref calls))).Made);
    }

    [Fact]
    public void EditedAndForeignLinesAreNamedAndNotCounted()
    {
        Run("s");
        Run("other", Small.Replace("seed = 1", "seed = 2"));
        string[] expected = Results("s");
        string file = PathOf("s", "runs", "all.csv");
        string[] lines = File.ReadAllLines(file);
        lines[2] = lines[2].Replace(",300,", ",299,");
        File.WriteAllText(file, string.Join("\r\n", lines), Encoding.Unicode);
        byte[] edited = File.ReadAllBytes(file);
        File.Copy(PathOf("other", "runs", "all.csv"), PathOf("s", "runs", "a.csv"));

        StudyStatus status = Run("s");
        Assert.Equal((1, 20), Counts(status));
        Assert.Collection(status.Warnings, warning => Assert.Contains("another plan", warning), warning => Assert.Contains("line 3 is damaged", warning));
        Assert.Equal(expected, Results("s"));
        Assert.Equal(edited, File.ReadAllBytes(file));
    }

    [Fact]
    public void SomeoneElsesFilesAreNotOverwritten()
    {
        Directory.CreateDirectory(PathOf("s"));
        File.WriteAllText(PathOf("s", "results.csv"), "mine");
        Assert.Throws<InvalidDataException>(() => Run("s"));
        Assert.Equal([PathOf("s", "results.csv")], Directory.GetFileSystemEntries(PathOf("s")));
    }

    [Theory, InlineData(1, 1), InlineData(1, 2), InlineData(2, 1)]
    public void TwoProcessesCannotMakeTheSameRuns(int firstParts, int secondParts)
    {
        Exception refusal = null;
        Run("s", options: new() { Shard = (1, firstParts), Threads = 1, Progress = _ => refusal ??= Record.Exception(() => Run("s", options: new() { Shard = (1, secondParts) })) });
        Assert.Contains("Another process", Assert.IsType<IOException>(refusal).Message);
    }

    [Fact]
    public void ACurveHoldsTheBestValueAtEachMark()
    {
        List<double> seen = [];
        StudyPlan plan = StudyPlan.Parse("algorithms = 'de'\nproblems = 'own'\npopulation = 10\nevaluations = 1000\nruns = 1\npictures = []", Own(x =>
        {
            seen.Add(3 + (x[0] * x[0]) + (x[1] * x[1]));
            return seen[^1];
        }, optimum: 3));
        seen.Clear();
        Study.Run(plan, PathOf("s"));
        Curve curve = new StudyFolder(PathOf("s")).ReadResults(plan.Grid, withCurves: true).Cells[0][1].Curve;
        Assert.Equal(double.PositiveInfinity, curve.At(9));
        Assert.All(Curve.Marks.Select(mark => (int)Curve.EvaluationsAt(mark, 1000)).Where(count => count >= 10), count =>
        {
            double best = seen.Take(count / 10 * 10).Min() - 3;
            Assert.Equal(best, curve.At(count), best * 1e-7);
        });
    }

    private static (long Made, long Finished) Counts(StudyStatus status) => (status.Made, status.Finished);

    private sealed class FillingDisk(int room) : MemoryStream
    {
        public int Room { get; set; } = room;

        public override void Write(byte[] buffer, int offset, int count)
        {
            int fits = (int)Math.Min(count, Room - Length);
            base.Write(buffer, offset, fits);
            if (fits < count)
            {
                throw new IOException("No space left on device");
            }
        }
    }
}
