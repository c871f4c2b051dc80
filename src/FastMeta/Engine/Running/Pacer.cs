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
    private double _longestGap;
    private double _rate;
    private long _guess;
    private long _lastReading;
    private int _stride;

    public long Limit { get; private set; }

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
        (_began, _elapsed, _longestGap, _lastReading, _stride) = (began, 0, 0, 0, 1);
    }

    /// <summary>Reads the clock, plans the next reading, and says whether the time is up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool ReadClock(long evaluations)
    {
        double now = Now(), gap = now - _elapsed;
        double fitting = SecondsBetweenReadings * (evaluations - _lastReading) / Math.Max(gap, 1e-9);
        _stride = (int)Math.Clamp(fitting, 1, Math.Min(LongestStride, 4 * _stride));
        _longestGap = Math.Max(gap, 0.99 * _longestGap);
        (_elapsed, _lastReading, _rate) = (now, evaluations, evaluations / Math.Max(now, 1e-9));
        return now + Math.Min(_longestGap, LargestMargin * _seconds) >= _seconds;
    }

    public double Share(long evaluations) => Math.Min(1, Math.Max((double)evaluations / Limit, _elapsed / _seconds));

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

    public void Transfer(StateArchive archive)
    {
        (Limit, _guess, _lastReading, _stride) = (archive.Carry(Limit), archive.Carry(_guess), archive.Carry(_lastReading), archive.Carry(_stride));
        (_seconds, _elapsed, _longestGap, _rate) = (archive.Carry(_seconds), archive.Carry(_elapsed), archive.Carry(_longestGap), archive.Carry(_rate));
        if (archive.IsLoading)
        {
            _began = Stopwatch.GetTimestamp() - (long)(_elapsed * Stopwatch.Frequency);
        }
    }

    private double Now() => (Stopwatch.GetTimestamp() - _began) / (double)Stopwatch.Frequency;
}
