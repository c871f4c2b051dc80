using FastMeta.Cli.Running;

namespace FastMeta.Cli.Programs;

/// <summary>Optimizes the user's program by asking and telling.</summary>
internal sealed class ProgramSearch(ProgramSettings settings, Subject subject, SearchPlan plan, Terminal terminal)
{
    // The last batch, if it was broken off.
    private Evaluation?[]? _unfinished;

    /// <summary>Searches, and delivers the best point even if the search was broken off. Returns why it gave up, if it did.</summary>
    public Exception? Run(Action<RunResult> deliver)
    {
        CancellationToken interrupt = terminal.WatchForInterrupt();
        using var bar = new ProgressBar(terminal, plan.Algorithm.Id);
        SearchOptions options = subject.Aim(plan.Options with { Observer = progress => Show(progress, bar) });
        Search search = settings.Objectives == 1
            ? Optimizer.Start(
                plan.Algorithm, subject.Space, plan.Budget, plan.Seed, settings.Constraints, settings.Equalities, options: options)
            : Optimizer.StartFront(
                plan.Algorithm,
                subject.Space,
                settings.Objectives,
                plan.Budget,
                plan.Seed,
                settings.Constraints,
                settings.Equalities,
                options: options);
        using var ledger = new Ledger(search, Resumption.Load(search, settings, plan, terminal), settings, subject, plan);
        using var pool = new WorkerPool(settings, terminal);
        bar.Detail = () => Numbers.Count(ledger.Evaluations, "evaluation");
        StopReason stop = Drive(search, pool, ledger, interrupt);
        ledger.Save(evenSo: stop == StopReason.Time && pool.HasBegun);
        Front? front = settings.Objectives == 1 ? null : FrontOf(search, ledger);
        bar.Dispose();

        if (pool.Failures > 0 && pool.Defeat is null)
        {
            terminal.Warn($"{pool.Failures:N0} of {Numbers.Count(pool.Finished, "evaluation")} failed.");
        }

        RunResult best = ledger.Best with { Front = front };
        bool brokenOff = pool.Defeat is not null || interrupt.IsCancellationRequested;
        if (!brokenOff || !double.IsNaN(best.Value))
        {
            deliver(best with
            {
                Seconds = ledger.Seconds,
                Evaluations = ledger.Evaluations,
                Stop = brokenOff ? StopReason.Cancelled : stop,
            });
        }

        if (brokenOff && File.Exists(settings.Checkpoint))
        {
            terminal.Note($"The same command resumes from {settings.Checkpoint}.");
        }

        return pool.Defeat;
    }

    /// <summary>Returns why the search ended, unless it was broken off.</summary>
    private StopReason Drive(Search search, WorkerPool pool, Ledger ledger, CancellationToken interrupt)
    {
        // The engine reads the clock only between batches, and one batch of a slow program may take longer than the whole budget.
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(interrupt);
        double secondsLeft = plan.Budget.Time?.TotalSeconds - ledger.Seconds ?? double.PositiveInfinity;
        if (secondsLeft <= 0)
        {
            stop.Cancel();
        }
        else if (secondsLeft < TimeSpan.FromDays(40).TotalSeconds)
        {
            stop.CancelAfter(TimeSpan.FromSeconds(secondsLeft));
        }

        var idleness = new IdleWorkers(settings.Workers, plan, terminal);
        while (!stop.IsCancellationRequested && search.Ask() is { Count: > 0 } candidates)
        {
            idleness.Count(candidates.Count);
            Evaluation?[] evaluated = Evaluate(candidates, pool, ledger, stop.Token);
            Evaluation[] batch = [.. evaluated.OfType<Evaluation>()];

            // What there is of an unfinished batch waits in the journal.
            if (batch.Length < candidates.Count || pool.Defeat is not null)
            {
                _unfinished = evaluated;
                return stop.IsCancellationRequested ? StopReason.Time : StopReason.Evaluations;
            }

            Tell(search, batch);
            ledger.EndBatch(search, batch);
        }

        return search.Outcome.Stop == StopReason.None ? StopReason.Time : search.Outcome.Stop;
    }

    /// <summary>A batch that was broken off is told only for the front's sake, and is no progress.</summary>
    private void Show(SearchProgress progress, ProgressBar bar)
    {
        if (_unfinished is null)
        {
            bar.Report(progress.Share);
        }
    }

    /// <summary>An evaluation that failed or is missing counts as the worst.</summary>
    private void Tell(Search search, Evaluation?[] batch)
    {
        double[][] replies = Array.ConvertAll(
            batch, each => each?.Reply ?? [.. Enumerable.Repeat(double.NaN, settings.Objectives + settings.Constraints)]);
        search.Tell(
            [.. replies.SelectMany(numbers => numbers[..settings.Objectives])],
            [.. replies.SelectMany(numbers => numbers[settings.Objectives..])]);
    }

    /// <summary>The front, with what there is of an unfinished batch. The search is spoilt for saving afterwards, but the ledger has its own copy.</summary>
    private Front FrontOf(Search search, Ledger ledger)
    {
        if (_unfinished is null && search.Ask() is { Count: > 0 } next)
        {
            _unfinished = [.. Enumerable.Range(0, next.Count).Select(i => ledger.Recall(next[i].ToArray()))];
        }

        if (_unfinished is not null && Array.Exists(_unfinished, each => each is not null))
        {
            Tell(search, _unfinished);
        }

        return search.GetFront();
    }

    /// <summary>An evaluation for each candidate, or null for one that was not finished.</summary>
    private Evaluation?[] Evaluate(Candidates candidates, WorkerPool pool, Ledger ledger, CancellationToken cancellation)
    {
        double[][] points = [.. candidates];
        Evaluation?[] batch = Array.ConvertAll(points, ledger.Recall);

        // A search that has changed its course never asks for the journal's points, but they count against the budget.
        int allowed = (int)Math.Clamp(plan.Budget.Evaluations - ledger.Evaluations ?? points.Length, 0, points.Length);
        int[] open = [.. Enumerable.Range(0, points.Length).Where(i => batch[i] is null).Take(allowed)];
        string[] requests = Array.ConvertAll(open, i => string.Join(' ', points[i].Select(Numbers.Exact)));
        pool.Evaluate(requests, Finished, cancellation);
        return batch;

        void Finished(int request, Reply reply, long began)
        {
            var evaluation = new Evaluation(points[open[request]], reply.Values);
            batch[open[request]] = evaluation;
            ledger.Add(evaluation, began);
        }
    }
}
