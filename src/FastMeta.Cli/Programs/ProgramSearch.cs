using System.Diagnostics;
using FastMeta.Cli.Running;

namespace FastMeta.Cli.Programs;

/// <summary>Optimizes the user's program by asking and telling, and saves each generation.</summary>
internal sealed class ProgramSearch(ProgramSettings settings, Subject subject, SearchPlan plan, Terminal terminal)
{
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Dictionary<string, string> _options = new()
    {
        ["--command"] = settings.Command,
        ["--seed"] = $"{plan.Seed}",
        ["--evaluations"] = $"{plan.Budget.Evaluations}",
        ["--time"] = plan.Budget.Time is { } time ? $"{time.TotalSeconds}s" : "",
        ["--target"] = $"{plan.Budget.Target}",
    };

    private Checkpoint? _resumed;
    private double[] _bestConstraints = [.. Enumerable.Repeat(double.NaN, settings.Constraints)];

    private double Seconds => (_resumed?.Seconds ?? 0) + _clock.Elapsed.TotalSeconds;

    /// <summary>Searches, and delivers the best point even if the search was broken off. Returns why it gave up, if it did.</summary>
    public Exception? Run(Action<RunResult> deliver)
    {
        CancellationToken interrupt = terminal.WatchForInterrupt();
        using var pool = new WorkerPool(settings, terminal);
        Search search;
        using (var bar = new ProgressBar(terminal, plan.Algorithm.Id))
        {
            search = Start(progress => bar.Report(progress.Share));
            bar.Detail = () => Numbers.Count(Evaluations(pool), "evaluation");
            Drive(search, pool, interrupt);
        }

        if (pool.Failures > 0 && pool.Defeat is null)
        {
            terminal.Warn($"{pool.Failures:N0} of {Numbers.Count(pool.Finished, "evaluation")} failed.");
        }

        bool brokenOff = pool.Defeat is not null || interrupt.IsCancellationRequested;
        if (!brokenOff || !double.IsNaN(search.Outcome.Value))
        {
            StopReason stop = brokenOff ? StopReason.Cancelled : search.Outcome.Stop is StopReason.None || Evaluations(pool) < search.Outcome.Evaluations ? StopReason.Time : search.Outcome.Stop;
            deliver(RunResult.From(plan.Seed, search.Best, search.Outcome) with { G = _bestConstraints, Seconds = Seconds, Evaluations = Evaluations(pool), Stop = stop });
        }

        if (brokenOff && File.Exists(settings.Checkpoint))
        {
            terminal.Note($"The same command resumes from {settings.Checkpoint}.");
        }

        return pool.Defeat;
    }

    private long Evaluations(WorkerPool pool) => (_resumed?.Evaluations ?? 0) + pool.Finished;

    private Search Start(Action<SearchProgress> observer)
    {
        var options = new SearchOptions { Maximize = subject.Maximize, Observer = observer };
        Search search = Optimizer.Start(plan.Algorithm, subject.Space, plan.Budget, plan.Seed, settings.Constraints, settings.Equalities, options: options);
        _resumed = settings.Checkpoint is null ? null : Checkpoint.Resume(settings.Checkpoint, search, _options);
        if (_resumed is not null)
        {
            _bestConstraints = _resumed.BestConstraints;
            terminal.Note($"Resuming from {settings.Checkpoint}, after {Numbers.Count(_resumed.Evaluations, "evaluation")}.");
        }

        return search;
    }

    private void Drive(Search search, WorkerPool pool, CancellationToken interrupt)
    {
        // The engine reads the clock only between batches, and one batch of a slow program may take longer than the whole budget.
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(interrupt);
        if (plan.Budget.Time is { } time && time < TimeSpan.FromDays(40))
        {
            stop.CancelAfter(TimeSpan.FromSeconds(Math.Max(0, time.TotalSeconds - Seconds)));
        }

        while (!stop.IsCancellationRequested && pool.Defeat is null && search.Ask() is { Count: > 0 } batch)
        {
            double[][] points = [.. Enumerable.Range(0, batch.Count).Select(i => batch[i].ToArray())];
            Reply?[] replies = pool.Evaluate(Array.ConvertAll(points, point => string.Join(' ', point.Select(Numbers.Exact))), stop.Token);
            Tell(search, points, replies);

            // A batch that was broken off counts toward the best point, but is done again on resuming.
            if (settings.Checkpoint is not null && pool.Defeat is null && !(interrupt.IsCancellationRequested && replies.Contains(null)))
            {
                using var state = new MemoryStream();
                search.Save(state);
                new Checkpoint(Checkpoint.Name, Checkpoint.CurrentVersion, _options, Evaluations(pool), Seconds, _bestConstraints, state.ToArray()).Write(settings.Checkpoint);
            }
        }
    }

    private void Tell(Search search, double[][] points, Reply?[] replies)
    {
        double[][] told = Array.ConvertAll(replies, reply => reply?.Values ?? [.. Enumerable.Repeat(double.NaN, settings.Constraints + 1)]);
        search.Tell([.. told.Select(numbers => numbers[0])], [.. told.SelectMany(numbers => numbers[1..])]);
        for (int i = 0; i < points.Length; i++)
        {
            if (told[i][0] == search.Outcome.Value && search.Best.SequenceEqual(points[i]))
            {
                _bestConstraints = told[i][1..];
            }
        }
    }
}
