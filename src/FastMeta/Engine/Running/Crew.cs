using System.Runtime.ExceptionServices;

namespace FastMeta;

/// <summary>
/// The threads of one run. They claim the points of a batch in order, so what is done when they are interrupted is always
/// its first part. They are not the pool's, which would add threads only slowly for an objective that blocks.
/// </summary>
internal sealed class Crew : IDisposable
{
    private const int MostVectorsInAPiece = 4;

    private readonly Evaluator _evaluator;
    private readonly Pacer _pacer;
    private readonly CancellationToken _cancellation;
    private readonly List<Thread> _threads = [];
    private readonly SemaphoreSlim _started = new(0);
    private readonly SemaphoreSlim _finished = new(0);
    private readonly Lock _failureLock = new();
    private Rows? _points;
    private int _first;
    private int _count;
    private int _claimed;
    private (int Offset, ExceptionDispatchInfo Error)? _failure;
    private volatile bool _halted;
    private volatile bool _dismissed;

    public Crew(Evaluator evaluator, Pacer pacer, CancellationToken cancellation) =>
        (_evaluator, _pacer, _cancellation) = (evaluator, pacer, cancellation);

    /// <summary>Evaluates the points, or only the first ones if the run is cancelled or out of time, and returns how many.</summary>
    public int Evaluate(Rows points, int first, int count)
    {
        _points = points;
        _first = first;
        _count = count;
        _claimed = 0;
        _failure = null;
        _halted = false;
        int helpers = Math.Min(_evaluator.Threads - 1, (count - 1) / _evaluator.Grain);
        while (_threads.Count < helpers)
        {
            int number = _threads.Count + 1;
            var thread = new Thread(() => Serve(number)) { IsBackground = true, Name = "FastMeta evaluator" };
            thread.Start();
            _threads.Add(thread);
        }

        if (helpers > 0)
        {
            _started.Release(helpers);
        }

        Work(thread: 0);
        for (int helper = 0; helper < helpers; helper++)
        {
            // Nothing is left to claim, so take back a call that no thread has answered yet, and spare the wait for it.
            if (!_started.Wait(0, CancellationToken.None))
            {
                _finished.Wait(CancellationToken.None);
            }
        }

        _failure?.Error.Throw();
        return Math.Min(_claimed, count);
    }

    public void Dispose()
    {
        _dismissed = true;
        _started.Release(_threads.Count + 1);
        _threads.ForEach(thread => thread.Join());
        _started.Dispose();
        _finished.Dispose();
    }

    private void Serve(int thread)
    {
        for (_started.Wait(CancellationToken.None); !_dismissed; _started.Wait(CancellationToken.None))
        {
            Work(thread);
            _finished.Release();
        }
    }

    private void Work(int thread)
    {
        // A kernel is fastest on several vectors at once, so a piece has as many as leave work for every thread.
        int grain = _evaluator.Grain;
        grain *= grain == 1 ? 1 : Math.Clamp(_count / (grain * _evaluator.Threads), 1, MostVectorsInAPiece);
        while (!_halted)
        {
            int offset = Interlocked.Add(ref _claimed, grain) - grain;
            if (offset >= _count)
            {
                return;
            }

            try
            {
                _evaluator.Evaluate(thread, _points!, _first, offset, Math.Min(grain, _count - offset));
            }
            catch (Exception error)
            {
                Fail(offset, error);
            }

            if (_cancellation.IsCancellationRequested || _pacer.IsPastDeadline)
            {
                _halted = true;
            }
        }
    }

    /// <summary>Keeps the exception of the earliest point, which is the one that a single thread would have thrown.</summary>
    private void Fail(int offset, Exception error)
    {
        _halted = true;
        lock (_failureLock)
        {
            if (_failure is not { } earlier || offset < earlier.Offset)
            {
                _failure = (offset, ExceptionDispatchInfo.Capture(error));
            }
        }
    }
}
