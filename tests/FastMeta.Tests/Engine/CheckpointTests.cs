using FastMeta.Algorithms;
using static FastMeta.Tests.Engine.Searches;

namespace FastMeta.Tests.Engine;

public sealed class CheckpointTests
{
    private static readonly SearchSpace Cube = SearchSpace.Box(3, -5, 5);
    private static readonly DifferentialEvolution Small = new() { Population = 6 };

    /// <summary>The file is what <see cref="Saved"/> wrote in release 0.1. If this fails, users' checkpoints would fail too: never rewrite it.</summary>
    [Fact]
    public void ACheckpointOfFormatOneStillResumesToTheBitsOfAnUnbrokenRun()
    {
        using FileStream file = File.OpenRead(Path.Combine(SharedData.RepositoryRoot, "tests", "FastMeta.Tests", "Engine", "de-format-1.checkpoint"));
        var optimizer = Optimizer.Create(Small, new Bowl(1), Cube);
        Assert.Equal(optimizer.Resume(file), optimizer.Run(Evaluations(600), seed: 1));
    }

    [Fact]
    public void EveryTruncationAndEveryChangedByteIsRefusedAndChangesNothing()
    {
        byte[] saved = Saved();
        Search search = Optimizer.Start(Small, Cube, Evaluations(60), seed: 9);
        for (int place = 0; place < saved.Length; place += place < 40 ? 1 : 37)
        {
            Assert.Contains("truncated", Assert.Throws<InvalidDataException>(() => search.Load(new MemoryStream(saved[..place]))).Message);
            byte[] damaged = [.. saved];
            damaged[place] ^= 0x81;
            Assert.Throws<InvalidDataException>(() => search.Load(new MemoryStream(damaged)));
        }

        search.Finish(new Bowl(1).Evaluate);
        Assert.Equal(Optimizer.Create(Small, new Bowl(1), Cube).Run(Evaluations(60), seed: 9), search.Outcome);
    }

    [Fact]
    public void AMismatchIsNamed()
    {
        static void Refused(string words, Search search, byte[] bytes = null) =>
            Assert.Contains(words, Assert.Throws<InvalidDataException>(() => search.Load(new MemoryStream(bytes ?? Saved()))).Message);

        Refused("it has 'de', and this search has 'lshade'", Optimizer.Start(new LShade(), Cube));
        Refused("f=0.6", Optimizer.Start(Small with { F = 0.6 }, Cube));
        Refused("it has 3 variables, and this search has 4", Optimizer.Start(Small, SearchSpace.Box(4, -5, 5)));
        Refused("its space", Optimizer.Start(Small, SearchSpace.Box(3, -5, 6)));
        Refused("its constraints", Optimizer.Start(Small, Cube, constraints: 1));
        Refused("Maximize=True", Optimizer.Start(Small, Cube, options: new() { Maximize = true }));
        Refused("not a FastMeta checkpoint", Optimizer.Start(Small, Cube), "x,y\n1,2\n"u8.ToArray());
        Refused("format version 99", Optimizer.Start(Small, Cube), [.. Saved()[..8], 99, .. Saved()[9..]]);
    }

    [Theory]
    [InlineData(null, null, 8, null, "batch size: it has the default, and this search has BatchSize=8")]
    [InlineData(8, null, null, null, "batch size: it has BatchSize=8, and this search has the default")]
    [InlineData(8, true, 16, true, "it has BatchSize=8, and this search has BatchSize=16")]
    [InlineData(null, null, null, true, "noise: it has the default, and this search has Noisy=True")]
    [InlineData(8, true, 8, false, "it has Noisy=True, and this search has Noisy=False")]
    public void BatchSizeAndNoisyCannotChangeOnResuming(int? savedBatch, bool? savedNoisy, int? batch, bool? noisy, string words)
    {
        Search Begun(int? size, bool? isNoisy) => Optimizer.Start(new Auto(), Cube, options: new() { BatchSize = size, Noisy = isNoisy });
        AssertOnlySameLoads(Begun(savedBatch, savedNoisy), same: Begun(savedBatch, savedNoisy), other: Begun(batch, noisy), words);
    }

    [Fact]
    public void ACategoryCannotBecomeAnIntegerOnResuming()
    {
        Search Begun(Variable variable) => Optimizer.Start(new Auto(), new SearchSpace([Variable.Real("x", 0, 1), variable]));
        Variable category = Variable.Category("c", 20);
        AssertOnlySameLoads(Begun(category), same: Begun(category), other: Begun(Variable.Integer("c", 0, 19)), "its categories");
    }

    private static void AssertOnlySameLoads(Search saved, Search same, Search other, string words)
    {
        saved.Tell(saved.Ask().Values(x => x[0]));
        using var stream = new MemoryStream();
        saved.Save(stream);

        same.Load(new MemoryStream(stream.ToArray()));
        Assert.Equal(saved.Ask().Values(x => x[0]), same.Ask().Values(x => x[0]));
        Assert.Contains(words, Assert.Throws<InvalidDataException>(() => other.Load(new MemoryStream(stream.ToArray()))).Message);
    }

    [Fact]
    public void AnUntoldBatchIsAskedAgainAfterLoading()
    {
        Search first = Optimizer.Start(Small, Cube, seed: 3), second = Optimizer.Start(Small, Cube);
        first.Tell(first.Ask().Values(x => x[0]));
        double[] asked = first.Ask().Values(x => x[1]);
        using var stream = new MemoryStream();
        first.Save(stream);
        stream.Position = 0;
        second.Load(stream);
        Assert.Equal(asked, second.Ask().Values(x => x[1]));
    }

    /// <summary>A fresh search holds nothing of the saved one, so any state of a stage that the checkpoint lacks changes the points.</summary>
    [Theory]
    [InlineData(0), InlineData(1)]
    public void AutoAsksForTheSamePointsWhereverItIsSavedAndLoaded(int constraints)
    {
        Search Begin() => Optimizer.Start(new Auto(), Cube, Evaluations(4000), seed: 2, constraints: constraints);
        Search unbroken = Begin(), resumed = Begin();
        for (int batch = 1; unbroken.Ask() is { Count: > 0 } asked; batch++)
        {
            double[] values = asked.Values(x => Modern.Landscapes.Rastrigin(x));
            double[] g = constraints == 0 ? [] : asked.Values(x => x[0] + x[1] + 1);
            Assert.Equal(values, resumed.Ask().Values(x => Modern.Landscapes.Rastrigin(x)));
            unbroken.Tell(values, g);
            resumed.Tell(values, g);
            if (batch % 7 == 0)
            {
                using var stream = new MemoryStream();
                resumed.Save(stream);
                stream.Position = 0;
                resumed = Begin();
                resumed.Load(stream);
            }
        }

        Assert.Equal(unbroken.Outcome, resumed.Outcome);
    }

    [Fact]
    public void ARunThatAnExceptionBrokeOffCanBeResumed()
    {
        int calls = 0;
        var optimizer = Optimizer.Create(Small, new FunctionObjective(x => ++calls == 100 ? throw new TimeoutException() : new Bowl(1).Evaluate(x)), Cube);
        using var stream = new MemoryStream();
        Assert.Throws<InvalidOperationException>(() => optimizer.Save(stream));
        Assert.Throws<TimeoutException>(() => optimizer.Run(Evaluations(300), seed: 5));
        optimizer.Save(stream);
        stream.Position = 0;
        Assert.Equal(optimizer.Run(Evaluations(300), seed: 5), optimizer.Resume(stream));
    }

    [Fact]
    public void ALargerBudgetCarriesDifferentialEvolutionOnAsIfItHadHadItFromTheStart()
    {
        var optimizer = Optimizer.Create(Small, new Bowl(1), Cube);
        using var stream = new MemoryStream();
        optimizer.Run(Evaluations(100), seed: 5);
        optimizer.Save(stream);
        stream.Position = 0;
        Outcome extended = optimizer.Extend(stream, Evaluations(300));
        Assert.Null(optimizer.ResumeNote);
        Assert.Equal(optimizer.Run(Evaluations(300), seed: 5), extended);
    }

    [Fact]
    public void ABudgetBelowWhatIsSpentIsRefusedAndChangesNothing()
    {
        Search search = Optimizer.Start(Small, Cube);
        Assert.Contains("has made 246", Assert.Throws<ArgumentException>(() => search.Load(new MemoryStream(Saved()), Evaluations(245))).Message);
        Assert.Equal(0, search.Outcome.Evaluations);

        search.Load(new MemoryStream(Saved()), Evaluations(246));
        Assert.Equal((0, StopReason.Evaluations), (search.Ask().Count, search.Outcome.Stop));
    }

    [Fact]
    public void ARunThatReachedItsTargetOrItsTimeGoesOnOnlyUnderABudgetThatAllowsIt()
    {
        var optimizer = Optimizer.Create(Small, new Bowl(1), Cube);
        Outcome Extended(Budget first, Budget second)
        {
            using var stream = new MemoryStream();
            optimizer.Run(first);
            optimizer.Save(stream);
            stream.Position = 0;
            return optimizer.Extend(stream, second);
        }

        Budget easy = new() { Evaluations = 500, Target = 6 }, instant = new() { Time = TimeSpan.FromTicks(2) };
        Assert.Equal(optimizer.Run(easy), Extended(easy, easy with { Evaluations = 900 }));
        Assert.Equal(optimizer.Run(Evaluations(900)), Extended(easy, Evaluations(900)));
        Assert.Equal(optimizer.Run(Evaluations(900)), Extended(instant, Evaluations(900) with { Time = TimeSpan.FromHours(1) }));

        Outcome late = Extended(Evaluations(900), instant);
        Assert.Equal((900, StopReason.Time), (late.Evaluations, late.Stop));
    }

    private static byte[] Saved()
    {
        Search search = Optimizer.Start(Small, Cube, Evaluations(600), seed: 1);
        for (int batch = 0; batch < 41; batch++)
        {
            search.Tell(search.Ask().Values(new Bowl(1).Evaluate));
        }

        using var stream = new MemoryStream();
        search.Save(stream);
        return stream.ToArray();
    }
}
