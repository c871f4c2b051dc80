using System.Diagnostics;
using FastMeta.Cli.Running;

namespace FastMeta.Cli.Programs;

/// <summary>
/// Keeps the count, the time and the best point of a program's search, and its checkpoint if it has one. The file holds the
/// search as it stood after the last batch with no failure in doubt, and a journal of the evaluations since. Any thread may call.
/// </summary>
internal sealed class Ledger : IDisposable
{
    private static readonly TimeSpan SavingInterval = TimeSpan.FromMilliseconds(400);

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Lock _turn = new();
    private readonly string? _path;
    private readonly Subject _subject;
    private readonly Dictionary<string, string> _options;
    private readonly Journal _journal;
    private readonly double _earlierSeconds;
    private readonly Timer _saver;
    private Snapshot _settled;
    private Snapshot _latest;
    private long _settledEvaluations;
    private bool _hasNews;

    public Ledger(Search search, Checkpoint? resumed, ProgramSettings settings, Subject subject, SearchPlan plan)
    {
        _path = settings.Checkpoint;
        _subject = subject;
        _options = Resumption.OptionsOf(settings, plan);
        _journal = new Journal(resumed?.Journal ?? []);
        _earlierSeconds = resumed?.Seconds ?? 0;
        _settledEvaluations = (resumed?.Evaluations ?? 0) - _journal.Count;
        _settled = _latest = Take(search, plan.Seed, resumed?.BestConstraints ?? [.. Enumerable.Repeat(double.NaN, settings.Constraints)]);
        _saver = new Timer(_ => SaveMeanwhile(), null, SavingInterval, SavingInterval);
    }

    public double Seconds => _earlierSeconds + _clock.Elapsed.TotalSeconds;

    /// <summary>The evaluations finished, failed ones included.</summary>
    public long Evaluations
    {
        get
        {
            lock (_turn)
            {
                return _settledEvaluations + _journal.Count;
            }
        }
    }

    /// <summary>The best of all finished evaluations, whether the search has been told of it or not.</summary>
    public RunResult Best
    {
        get
        {
            lock (_turn)
            {
                // The best of noisy evaluations is only the luckiest.
                if (_latest.Best.StandardError is not null)
                {
                    return _latest.Best;
                }

                IEnumerable<RunResult> untold = _journal.Certain.Where(evaluation => evaluation.Reply is not null).Select(Judge);
                return untold.Prepend(_latest.Best).MinBy(_subject.Rank)!;
            }
        }
    }

    /// <summary>The evaluation of a point from the checkpoint's journal, if it has one.</summary>
    public Evaluation? Recall(double[] point)
    {
        lock (_turn)
        {
            return _journal.Recall(point);
        }
    }

    /// <inheritdoc cref="Journal.Add"/>
    public void Add(Evaluation evaluation, long began)
    {
        lock (_turn)
        {
            _journal.Add(evaluation, began);
            _hasNews |= evaluation.Reply is not null;
            Settle();
        }
    }

    /// <summary>Saves a search that has just been told a batch.</summary>
    public void EndBatch(Search search, Evaluation[] batch)
    {
        lock (_turn)
        {
            Evaluation? winner = batch.FirstOrDefault(each => each.Reply is not null && search.Best.SequenceEqual(each.X));
            _latest = Take(search, _latest.Best.Seed, winner?.Reply![_subject.Objectives..] ?? _latest.Best.G);
            _journal.EndBatch();
            Settle();
            Save();
        }
    }

    /// <summary>Writes the file if an evaluation is missing from it.</summary>
    /// <param name="evenSo">Whether to write it for the sake of the time alone.</param>
    public void Save(bool evenSo = false)
    {
        lock (_turn)
        {
            if (_path is null || !(_hasNews || evenSo))
            {
                return;
            }

            // With nothing to keep, a file would only refuse the corrected command.
            Evaluation[] journal = _journal.Certain;
            long evaluations = _settledEvaluations + journal.Length;
            if (evaluations > 0)
            {
                RunResult best = Best;
                new Checkpoint(Checkpoint.Name, Checkpoint.CurrentVersion, _options, evaluations, Seconds, _settled.Best.G, _settled.Search)
                {
                    Best = double.IsNaN(best.Value) || _subject.Objectives > 1
                        ? null
                        : new ShownBest(best.Value, best.X, best.G, best.Feasible),
                    Journal = journal,
                }.Write(_path);
            }

            _hasNews = false;
        }
    }

    public void Dispose() => _saver.Dispose();

    private void Settle()
    {
        if (_journal.Settle() is > 0 and int told)
        {
            _settled = _latest;
            _settledEvaluations += told;
            _hasNews = true;
        }
    }

    private void SaveMeanwhile()
    {
        try
        {
            Save();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // If it lasts, the save at the end of the batch reports it.
        }
    }

    private Snapshot Take(Search search, long seed, double[] bestConstraints)
    {
        using var state = new MemoryStream();
        if (_path is not null)
        {
            search.Save(state);
        }

        return new Snapshot(state.ToArray(), RunResult.From(seed, search.Best, search.Outcome) with { G = bestConstraints });
    }

    /// <summary>Scores an evaluation as the search would.</summary>
    private RunResult Judge(Evaluation evaluation)
    {
        double value = evaluation.Reply![0];
        double[] g = evaluation.Reply[_subject.Objectives..];
        double tolerance = new SearchOptions().EqualityTolerance;
        double inequalities = g[..^_subject.Equalities].Sum(excess => Math.Max(0, excess));
        double equalities = g[^_subject.Equalities..].Sum(miss => Math.Max(0, Math.Abs(miss) - tolerance));
        double violation = double.IsNaN(inequalities + equalities) ? double.PositiveInfinity : inequalities + equalities;
        bool isUsable = (_subject.Maximize ? -value : value) < double.PositiveInfinity;
        return _latest.Best with
        {
            X = evaluation.X,
            Value = isUsable ? value : double.NaN,
            G = g,
            Feasible = isUsable && violation == 0,
            Violation = violation,
        };
    }

    /// <summary>A search between two batches.</summary>
    private sealed record Snapshot(byte[] Search, RunResult Best);
}
