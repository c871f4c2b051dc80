using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace FastMeta;

/// <summary>
/// Keeps a run to its budget. Reading the clock costs as much as a cheap evaluation, so it measures the pace and reads the
/// clock about every five microseconds of work: after each evaluation of a slow objective, and after dozens of a cheap one.
/// </summary>
internal sealed class Pacer
{
    private const double SecondsBetweenReadings = 5e-6;

    // Bounds the overrun when a cheap objective suddenly turns slow.
    private const int LongestStride = 64;

    // A run stops early rather than begin work that would end late, but by no more than this share of its time.
    private const double LargestMargin = 0.08;

    private long _began;
    private double _seconds;
    private double _elapsed;
    private double _scheduleBegan;
    private double _longestGap;
    private double _rate;
    private long _guess;
    private long _lastReading;
    private int _stride;

    public long Limit { get; private set; }

    /// <summary>The time allowed, or infinity.</summary>
    public double Seconds => _seconds;

    public bool IsTimed => _seconds < double.PositiveInfinity;

    /// <summary>The count of evaluations at which to look at the clock again.</summary>
    public long NextReading => _lastReading + _stride;

    /// <summary>Reads the clock without changing anything, so any thread may ask.</summary>
    public bool IsPastDeadline => IsTimed && Now() >= _seconds;

    /// <param name="budget">The run's limits.</param>
    /// <param name="dimension">The number of variables.</param>
    /// <param name="began">The <see cref="Stopwatch"/> timestamp from which the time counts.</param>
    public void Begin(in Budget budget, int dimension, long began)
    {
        Limit = budget.EvaluationLimit(dimension);
        _guess = default(Budget).EvaluationLimit(dimension);
        _seconds = budget.Time?.TotalSeconds ?? double.PositiveInfinity;
        _began = began;
        _elapsed = 0;
        _longestGap = 0;
        _lastReading = 0;
        _stride = 1;
        _scheduleBegan = 0;
    }

    /// <summary>Reads the clock, plans the next reading, and says whether the time is up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool ReadClock(long evaluations)
    {
        double now = Now(), gap = now - _elapsed;
        double fitting = SecondsBetweenReadings * (evaluations - _lastReading) / Math.Max(gap, 1e-9);
        _stride = (int)Math.Clamp(fitting, 1, Math.Min(LongestStride, 4 * _stride));
        _longestGap = Math.Max(gap, 0.99 * _longestGap);
        _elapsed = now;
        _lastReading = evaluations;
        _rate = evaluations / Math.Max(now, 1e-9);
        return now + Math.Min(_longestGap, LargestMargin * _seconds) >= _seconds;
    }

    public double Share(long evaluations) => Math.Min(1, Math.Max((double)evaluations / Limit, _elapsed / _seconds));

    /// <summary>The share spent of what was left when the algorithm started, at evaluation <paramref name="first"/>.</summary>
    public double ShareSince(long first, long evaluations) =>
        Math.Min(1, Math.Max((double)(evaluations - first) / (Limit - first), (_elapsed - _scheduleBegan) / (_seconds - _scheduleBegan)));

    /// <summary>The evaluations that the whole run will get.</summary>
    public long Expected(long evaluations)
    {
        if (!IsTimed)
        {
            return Limit;
        }

        // The ceiling leaves algorithms room to multiply.
        double estimate = _rate > 0 ? Math.Min(_rate * _seconds, 1e15) : _guess;
        return Math.Min(Limit, Math.Max(evaluations + 1, (long)estimate));
    }

    /// <summary>Notes the time at which the run ended.</summary>
    public void Halt() => _elapsed = Now();

    /// <summary>The time spent. A run with no time limit may never have read the clock.</summary>
    public double Spent(bool hasEnded) => IsTimed || hasEnded ? _elapsed : Now();

    /// <summary>Goes on under new or saved limits, with some time already spent.</summary>
    public void Resume(Allowance allowance, double spent)
    {
        Limit = allowance.Evaluations;
        _seconds = allowance.Seconds;
        _elapsed = spent;
        _began = Stopwatch.GetTimestamp() - (long)(spent * Stopwatch.Frequency);
    }

    /// <summary>Lets the algorithm's schedule run over the time that is left.</summary>
    public void RestartSchedule() => _scheduleBegan = _elapsed;

    public void Transfer(StateArchive archive)
    {
        _guess = archive.CarryOwn(_guess, "pacer.guess");
        _lastReading = archive.CarryOwn(_lastReading, "pacer.lastReading");
        _stride = archive.CarryOwn(_stride, "pacer.stride");
        _longestGap = archive.CarryOwn(_longestGap, "pacer.longestGap");
        _rate = archive.CarryOwn(_rate, "pacer.rate");
        _scheduleBegan = archive.CarryOwn(_scheduleBegan, "pacer.scheduleBegan");
    }

    private double Now() => (Stopwatch.GetTimestamp() - _began) / (double)Stopwatch.Frequency;
}
