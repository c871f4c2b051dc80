using System.Collections.Concurrent;
using FastMeta.Shared;

namespace FastMeta.Studies.Tests;

public class WorkersTests
{
    [Fact]
    public void EveryItemIsDoneOnceAndAllThreadsWorkAtOnce()
    {
        const int Threads = 12;
        using var meeting = new Barrier(Threads);
        ConcurrentBag<(int Thread, int Item)> done = [];
        void Work(int thread, int item)
        {
            Assert.True(item >= Threads || meeting.SignalAndWait(TimeSpan.FromMinutes(1)));
            done.Add((thread, item));
        }

        Workers.Share(100, Threads, thread => item => Work(thread, item), CancellationToken.None);

        Assert.Equal(Enumerable.Range(0, 100), done.Select(each => each.Item).Order());
        Assert.Equal(Enumerable.Range(0, Threads), done.Select(each => each.Thread).Distinct().Order());
    }

    [Fact]
    public void AFailureStopsTheOtherThreadsAndIsThrownAsItWas()
    {
        var failure = new InvalidDataException();
        long done = 0;
        Action<int> Begin(int thread) => thread == 1 ? throw failure : _ => done++;

        Assert.Same(failure, Assert.Throws<InvalidDataException>(() => Workers.Share(int.MaxValue, 2, Begin, CancellationToken.None)));
        Assert.True(done < int.MaxValue);
    }

    [Fact]
    public void NoItemIsTakenAfterACancellation()
    {
        using var stop = new CancellationTokenSource();
        List<int> done = [];
        void Work(int item)
        {
            done.Add(item);
            stop.Cancel();
        }

        Workers.Share(5, 1, _ => Work, stop.Token);
        Assert.Equal([0], done);
    }
}
