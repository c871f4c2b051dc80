using System.Diagnostics;

namespace FastMeta.Fitting.Solving;

/// <summary>Counts a search's evaluations against its budget.</summary>
internal sealed class Effort(long evaluations, TimeSpan? time)
{
    private readonly long _started = Stopwatch.GetTimestamp();

    public long Spent { get; private set; }

    /// <summary>The share of the budget that is gone.</summary>
    public double Share => Math.Max((double)Spent / evaluations, time is { } allowed ? Stopwatch.GetElapsedTime(_started) / allowed : 0);

    public long EvaluationsLeft => evaluations - Spent;

    public TimeSpan? TimeLeft => time - Stopwatch.GetElapsedTime(_started);

    /// <summary>Counts an evaluation, if one is left. The first is always allowed.</summary>
    public bool TrySpend()
    {
        bool isAllowed = Spent == 0 || Share < 1;
        Spent += isAllowed ? 1 : 0;
        return isAllowed;
    }

    public void Add(long spent) => Spent += spent;
}
