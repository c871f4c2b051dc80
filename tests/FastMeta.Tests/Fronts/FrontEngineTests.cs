using FastMeta.Algorithms;

namespace FastMeta.Tests.Fronts;

/// <summary>The engine's promises hold with several objectives.</summary>
public sealed class FrontEngineTests : FrontCase
{
    private const int Evaluations = 1234;

    [Theory]
    [MemberData(nameof(Ids))]
    public void KernelsLambdasThreadsAndTellingGiveTheSameBits(string id)
    {
        var wells = new TwoWells(3);
        double[] expected = Numbers(Optimizer.FindFront(wells, Cube, Spend(Evaluations), seed: 5, Named(id)));
        Assert.True(Kernel.IsVectorized<TwoWells>());
        Assert.Equal(expected, Numbers(Optimizer.FindFront(wells.Evaluate, objectives: 2, constraints: 1, Cube, Spend(Evaluations), seed: 5, Named(id))));
        Assert.Equal(expected, Numbers(Optimizer.FindFront(wells, Cube, Spend(Evaluations), seed: 5, Named(id), options: new() { Threads = 3 })));
        Assert.Equal(expected, Numbers(Optimizer.FindFront(wells, Cube, Spend(Evaluations), seed: 5, Named(id), options: new() { Observer = seen => seen.GetFront() })));

        Search search = Optimizer.StartFront(Named(id), Cube, objectives: 2, Spend(Evaluations), seed: 5, constraints: 1);
        Assert.Empty(search.GetFront());
        for (bool together = true; search.Ask() is { Count: > 0 } batch; together = !together)
        {
            double[] f = new double[2 * batch.Count], g = new double[batch.Count];
            Kernel.EvaluateAll(wells, [.. batch.SelectMany(x => x)], dimension: 3, f, g);
            Assert.Contains("it needs 2 for each", Assert.Throws<ArgumentException>(() => search.Tell(g, g)).Message);
            if (together)
            {
                search.Tell(f, g);
            }

            for (int i = batch.Count - 1; i >= 0 && !together; i--)
            {
                search.Tell(i, f.AsSpan(2 * i, 2), g.AsSpan(i, 1));
            }
        }

        Assert.Equal(expected, Numbers(search.GetFront()));
    }

    [Theory]
    [MemberData(nameof(Ids))]
    public void RunsAllocateNothingAndForgetEachOther(string id) => Assert.All([2, 3, 6], objectives =>
    {
        Optimizer optimizer = Optimizer.Create(Named(id), new Ball(objectives), SearchSpace.Box(8, 0, 1));
        optimizer.Run(Spend(Evaluations), seed: 1);
        double[] first = Numbers(optimizer.GetFront());
        optimizer.Run(Spend(777), seed: 2);

        long before = Allocations.StartCounting();
        optimizer.Run(Spend(Evaluations), seed: 1);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal(first, Numbers(optimizer.GetFront()));
    });

    [Theory]
    [MemberData(nameof(Ids))]
    public void ACancelledRunHasItsFrontAndResumesToTheSameBits(string id) => Assert.All([1, 50, 100, 107, 650], stopAt =>
    {
        double[] unbroken = Numbers(Optimizer.FindFront(new TwoWells(1), Cube, Spend(Evaluations), algorithm: Named(id)));
        using var cancel = new CancellationTokenSource();
        int calls = 0;
        void Evaluate(ReadOnlySpan<double> x, Span<double> f, Span<double> g)
        {
            new TwoWells(1).Evaluate(x, f, g);
            if (++calls == stopAt)
            {
                cancel.Cancel();
            }
        }

        Optimizer broken = Optimizer.Create(Named(id), new MultiFunctionObjective(Evaluate, objectives: 2, constraints: 1), Cube);
        Assert.Equal(StopReason.Cancelled, broken.Run(Spend(Evaluations), cancellationToken: cancel.Token).Stop);
        AssertIsFront(broken.GetFront());

        Optimizer resumed = Optimizer.Create(Named(id), new TwoWells(1), Cube);
        resumed.Resume(Saved(broken));
        Assert.Null(resumed.ResumeNote);
        Assert.Equal(unbroken, Numbers(resumed.GetFront()));
    });

    [Theory]
    [MemberData(nameof(Ids))]
    public void AFinishedRunKeepsItsFrontAndTakesALargerBudget(string id)
    {
        Optimizer first = Optimizer.Create(Named(id), new TwoWells(1), Cube), second = Optimizer.Create(Named(id), new TwoWells(1), Cube);
        first.Run(Spend(Evaluations));
        second.Resume(Saved(first));
        Assert.Equal(Numbers(first.GetFront()), Numbers(second.GetFront()));
        Assert.Equal(5000, second.Extend(Saved(first), Spend(5000)).Evaluations);
        Assert.True(second.GetFront().Hypervolume(4, 4) > first.GetFront().Hypervolume(4, 4));

        Optimizer other = Optimizer.Create(Named(id), new TwoWells(1), Cube, new() { Goals = [Goal.Minimize, Goal.Maximize] });
        Assert.Contains("minimize, maximize", Assert.Throws<InvalidDataException>(() => other.Resume(Saved(first))).Message);
    }

    [Theory]
    [MemberData(nameof(Ids))]
    public void AnotherRevisionsCheckpointKeepsItsFront(string id)
    {
        Optimizer first = Optimizer.Create(Named(id), new TwoWells(1), Cube), second = Optimizer.Create(Named(id), new TwoWells(1), Cube);
        first.Run(Spend(Evaluations));
        var run = new RunState(new SearchBox(Cube.Variables), ObjectiveShape.Of(new TwoWells(1)), new SearchOptions());
        var revised = new MemoryStream();
        (Checkpoint.Read(Saved(first), Named(id), run, own: null) with { Revision = 99 }).Write(revised);

        second.Resume(new MemoryStream(revised.ToArray()));
        Assert.Contains("revision 99", second.ResumeNote);
        Assert.Equal(Numbers(first.GetFront()), Numbers(second.GetFront()));

        second.Extend(new MemoryStream(revised.ToArray()), Spend(5000));
        AssertIsFront(second.GetFront());
        Assert.True(second.GetFront().Hypervolume(4, 4) > first.GetFront().Hypervolume(4, 4));
        Assert.All(second.GetFront(), point => Assert.Equal(point.X.Sum(x => x * x), point.Values[0]));
    }

    [Theory]
    [MemberData(nameof(Ids))]
    public void ADeadlineEndsTheRunAndAStartPointComesFirst(string id)
    {
        Front timed = Optimizer.FindFront(new TwoWells(1), Cube, new Budget { Time = TimeSpan.FromMilliseconds(20) }, algorithm: Named(id));
        Assert.Equal(StopReason.Time, timed.Stop);
        AssertIsFront(timed);
        Assert.Equal([0.5, 0, 1], Optimizer.FindFront(new TwoWells(1), Cube, Spend(1), algorithm: Named(id), start: [0.5, 0, 1]).Single().X);
    }

    [Theory]
    [InlineData("auto-front")]
    [InlineData("nsga2")]
    public void BatchesKeepAllWorkersBusy(string id)
    {
        Search search = Optimizer.StartFront(Named(id), Cube, objectives: 2, Spend(48 * 30), options: new() { BatchSize = 48 });
        while (search.Ask() is { Count: > 0 } batch)
        {
            Assert.Equal(0, batch.Count % 48);
            search.Tell([.. batch.SelectMany(x => x[..2])]);
        }

        AssertIsFront(search.GetFront());
    }

    private static MemoryStream Saved(Optimizer optimizer)
    {
        var stream = new MemoryStream();
        optimizer.Save(stream);
        stream.Position = 0;
        return stream;
    }
}
