using System.Runtime.ExceptionServices;

namespace FastMeta.Shared;

/// <summary>
/// Shares numbered items among threads. The threads are its own: the runtime's pool grows only slowly past the number of
/// cores, and a thread here may spend its time waiting for another program.
/// </summary>
internal static class Workers
{
    /// <summary>
    /// Each thread takes the next item in turn. After a failure or a cancellation the others finish the item they are on, and
    /// take no more. The first failure is then thrown as it was; a cancellation is left for the caller to notice.
    /// </summary>
    /// <param name="items">How many items there are.</param>
    /// <param name="threads">The most threads to use, with the caller's.</param>
    /// <param name="begin">Called once on each thread with that thread's number, from 0. Gives what the thread does with an item's index.</param>
    /// <param name="stop">Ends the work early.</param>
    public static void Share(int items, int threads, Func<int, Action<int>> begin, CancellationToken stop)
    {
        long taken = -1;
        ExceptionDispatchInfo? failure = null;

        void Work(int thread)
        {
            try
            {
                Action<int> work = begin(thread);
                while (Volatile.Read(ref failure) is null && !stop.IsCancellationRequested)
                {
                    long next = Interlocked.Increment(ref taken);
                    if (next >= items)
                    {
                        return;
                    }

                    work((int)next);
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            }
        }

        List<Thread> others = [];
        for (int thread = 1; thread < Math.Min(threads, items); thread++)
        {
            int number = thread;
            others.Add(new Thread(() => Work(number)) { Name = "FastMeta worker", IsBackground = true });
        }

        others.ForEach(other => other.Start());
        Work(0);
        others.ForEach(other => other.Join());
        failure?.Throw();
    }
}
