using System.Runtime.ExceptionServices;

namespace FastMeta;

/// <summary>Drives a search whose objective returns tasks, with several of them under way at once.</summary>
internal sealed class AsyncRun(SearchLoop loop, Func<double[], double[], Task<double>> objective, CancellationToken cancellation)
{
    private readonly ToldResults _results = new(loop);
    private readonly Lock _turn = new();
    private ExceptionDispatchInfo? _failure;
    private int _begun;

    public async Task RunAsync()
    {
        RunState run = loop.Run;
        int atOnce = Math.Max(run.Options.BatchSize ?? 1, run.Options.Threads);
        while (!cancellation.IsCancellationRequested && loop.Next() is > 0 and int count)
        {
            Rows points = loop.Decode(count);
            _results.Clear();
            _begun = 0;
            await Task.WhenAll(Enumerable.Range(0, Math.Min(atOnce, count)).Select(_ => WorkAsync(points, count))).ConfigureAwait(false);
            _failure?.Throw();
            if (_results.Count > 0)
            {
                _results.Deliver();
            }

            if (run.Pacer.IsTimed && run.Evaluations > 0 && run.Pacer.ReadClock(run.Evaluations))
            {
                loop.End(StopReason.Time);
            }
        }

        loop.End(StopReason.Cancelled);
    }

    private async Task WorkAsync(Rows points, int count)
    {
        while (TryBegin(count, out int index))
        {
            double value = double.NaN;
            double[] constraints = new double[loop.Run.Constraints];
            try
            {
                value = await objective(points[index].Span.ToArray(), constraints).ConfigureAwait(false);
            }
            catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
            {
                // It counts as an evaluation with no usable value, so that those begun after it are not lost.
            }
            catch (Exception thrown)
            {
                Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(thrown), null);
            }

            lock (_turn)
            {
                _results.Add(index, [value], constraints);
            }
        }
    }

    /// <summary>Points are begun in order, so that those evaluated are always the first of the batch.</summary>
    private bool TryBegin(int count, out int index)
    {
        lock (_turn)
        {
            index = _begun;
            bool isLate = loop.Run.Evaluations + index > 0 && loop.Run.Pacer.IsPastDeadline;
            bool begins = index < count && !isLate && _failure is null && !cancellation.IsCancellationRequested;
            _begun += begins ? 1 : 0;
            return begins;
        }
    }
}
