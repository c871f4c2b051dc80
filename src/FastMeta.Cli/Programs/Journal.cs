using System.Diagnostics;

namespace FastMeta.Cli.Programs;

/// <summary>A finished evaluation.</summary>
/// <param name="X">The point.</param>
/// <param name="Reply">The values and then the constraints, or null if the program failed.</param>
internal sealed record Evaluation(double[] X, double[]? Reply);

/// <summary>
/// The finished evaluations that the saved search has not been told. A failure stays in doubt until an evaluation that began
/// after it succeeds: before that the program may be down, and the point not to blame. Not thread-safe.
/// </summary>
internal sealed class Journal(IEnumerable<Evaluation> saved)
{
    private readonly List<Entry> _entries = [.. saved.Select(evaluation => new Entry(evaluation, Stage.Loaded))];

    private enum Stage
    {
        Loaded,
        InBatch,
        Told,
    }

    public int Count => _entries.Count;

    /// <summary>All but the failures in doubt.</summary>
    public Evaluation[] Certain => [.. _entries.Where(entry => entry.InDoubtSince is null).Select(entry => entry.Evaluation)];

    /// <summary>Takes the loaded evaluation of a point into the current batch, if there is one.</summary>
    public Evaluation? Recall(double[] point)
    {
        Entry? found = _entries.Find(entry => entry.Stage == Stage.Loaded && entry.Evaluation.X.AsSpan().SequenceEqual(point));
        found?.Stage = Stage.InBatch;
        return found?.Evaluation;
    }

    /// <param name="evaluation">Of the current batch.</param>
    /// <param name="began">The <see cref="Stopwatch"/> timestamp at which it began.</param>
    public void Add(Evaluation evaluation, long began)
    {
        bool hasFailed = evaluation.Reply is null;
        foreach (Entry entry in _entries)
        {
            if (!hasFailed && entry.InDoubtSince <= began)
            {
                entry.InDoubtSince = null;
            }
        }

        _entries.Add(new Entry(evaluation, Stage.InBatch) { InDoubtSince = hasFailed ? Stopwatch.GetTimestamp() : null });
    }

    /// <summary>Notes that the running search has been told the current batch.</summary>
    public void EndBatch()
    {
        foreach (Entry entry in _entries.Where(entry => entry.Stage == Stage.InBatch))
        {
            entry.Stage = Stage.Told;
        }
    }

    /// <summary>Drops what the running search has been told, and returns how many that is; or null while any of it is in doubt.</summary>
    public int? Settle() => _entries.Exists(entry => entry.Stage == Stage.Told && entry.InDoubtSince is not null)
        ? null
        : _entries.RemoveAll(entry => entry.Stage == Stage.Told);

    private sealed class Entry(Evaluation evaluation, Stage stage)
    {
        public Evaluation Evaluation => evaluation;

        public Stage Stage { get; set; } = stage;

        public long? InDoubtSince { get; set; }
    }
}
