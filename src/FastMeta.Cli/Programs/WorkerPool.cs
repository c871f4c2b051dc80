using System.Diagnostics;
using FastMeta.Shared;

namespace FastMeta.Cli.Programs;

/// <summary>Shares batches of points among the workers, and applies the policy for failures.</summary>
internal sealed class WorkerPool : IDisposable
{
    private const int MostWarnings = 5;

    private readonly ProgramSettings _settings;
    private readonly Terminal _terminal;
    private readonly ProcessKeeper _keeper = new();
    private readonly Worker[] _workers;
    private readonly Timer _hint;
    private readonly Lock _counting = new();
    private int _failuresInRow;
    private bool _hasWorked;

    public WorkerPool(ProgramSettings settings, Terminal terminal)
    {
        _settings = settings;
        _terminal = terminal;
        _workers = [.. Enumerable.Range(0, settings.Workers).Select(_ => new Worker(settings, _keeper))];
        _hint = new Timer(
            _ => terminal.Note("No reply yet. If the program should be quicker, see that it answers each line as it comes, and flushes its output."),
            null, TimeSpan.FromSeconds(10), Timeout.InfiniteTimeSpan);
    }

    public bool HasBegun { get; private set; }

    /// <summary>The evaluations finished so far, failed ones included.</summary>
    public long Finished { get; private set; }

    public long Failures { get; private set; }

    /// <summary>Why the pool has given up, if it has.</summary>
    public Exception? Defeat { get; private set; }

    /// <summary>Evaluates the requests, until it is cancelled or defeated.</summary>
    /// <param name="requests">The lines to send.</param>
    /// <param name="finished">Gets each request's index, its reply and the timestamp at which it began, on the worker's thread.</param>
    /// <param name="cancellation">Abandons the requests that are under way.</param>
    public void Evaluate(string[] requests, Action<int, Reply, long> finished, CancellationToken cancellation)
    {
        HasBegun = true;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Workers.Share(requests.Length, _workers.Length, thread => index => Work(_workers[thread], index), stop.Token);

        void Work(Worker worker, int index)
        {
            try
            {
                long began = Stopwatch.GetTimestamp();
                Reply reply = worker.Evaluate(requests[index], stop.Token);
                finished(index, reply, began);
                if (!Count(worker, requests[index], reply))
                {
                    stop.Cancel();
                }
            }
            catch (OperationCanceledException)
            {
                worker.Dispose();
            }
        }
    }

    public void Dispose()
    {
        _hint.Dispose();

        // Side by side, since each program is given time to end.
        Workers.Share(_workers.Length, _workers.Length, _ => index => _workers[index].TakeLeave(), CancellationToken.None);
        Workers.Share(_workers.Length, _workers.Length, _ => index => _workers[index].Dispose(), CancellationToken.None);
        _keeper.Dispose();
    }

    /// <summary>Notes a reply, and says whether to go on.</summary>
    private bool Count(Worker worker, string request, Reply reply)
    {
        lock (_counting)
        {
            _hint.Change(Timeout.Infinite, Timeout.Infinite);
            Finished++;
            if (reply.Failure is null)
            {
                _hasWorked = true;
                _failuresInRow = 0;
                return true;
            }

            Failures++;
            string story = $"Given {Reply.Quoted(request)}, the program {reply.Failure}.";
            if (worker.CannotStart && !_hasWorked)
            {
                Defeat ??= new InputException($"The shell cannot run --command {Reply.Quoted(_settings.Command)}: it was not found, or is not executable.");
            }
            else if (++_failuresInRow >= _settings.MaxFailures)
            {
                Defeat ??= new FailureException($"Gave up after {Numbers.Count(_failuresInRow, "failure")} in a row (--max-failures). {story}");
            }
            else if (Failures <= MostWarnings)
            {
                _terminal.Warn($"{story} The point counts as the worst.{(Failures == MostWarnings ? " Further failures are only counted." : "")}");
            }

            return Defeat is null;
        }
    }
}
