namespace FastMeta.Problems.Hydropower;

/// <summary>What a reservoir does at given levels.</summary>
public sealed class Schedule
{
    internal Schedule(PeriodResult[] periods)
    {
        Periods = [.. periods];
        Energy = periods.Sum(period => period.Energy);
        Shortfalls = [.. periods
            .SelectMany(result => new Shortfall[]
            {
                new(result.Period, PeriodLimit.MinOutflow, result.Period.MinOutflow, result.Outflow),
                new(result.Period, PeriodLimit.MinPower, result.Period.MinPower, result.Power),
            })
            .Where(limit => !(limit.Achieved >= limit.Required))];
    }

    /// <summary>Each period, in order.</summary>
    public IReadOnlyList<PeriodResult> Periods { get; }

    /// <summary>The energy of all periods, in GWh.</summary>
    public double Energy { get; }

    /// <summary>The limits that are not met, in order of time.</summary>
    public IReadOnlyList<Shortfall> Shortfalls { get; }

    /// <summary>Whether every limit is met.</summary>
    public bool Feasible => Shortfalls.Count == 0;
}

/// <summary>One period of a <see cref="Schedule"/>.</summary>
/// <param name="Period">The period.</param>
/// <param name="Level">At its end, in m.</param>
/// <param name="Outflow">In m³/s. It is negative if the level rises by more than the inflow allows.</param>
/// <param name="TurbineFlow">In m³/s.</param>
/// <param name="Spill">The outflow that passes the turbines by, in m³/s.</param>
/// <param name="Head">The net head, in m.</param>
/// <param name="Power">In MW.</param>
/// <param name="Energy">In GWh.</param>
public sealed record PeriodResult(
    Period Period, double Level, double Outflow, double TurbineFlow, double Spill, double Head, double Power, double Energy);

/// <summary>A limit that a <see cref="Schedule"/> does not meet.</summary>
/// <param name="Period">When.</param>
/// <param name="Limit">Which.</param>
/// <param name="Required">The limit, in m³/s or MW.</param>
/// <param name="Achieved">What the schedule gives.</param>
public sealed record Shortfall(Period Period, PeriodLimit Limit, double Required, double Achieved);

/// <summary>The limits that levels within their own bounds can still break.</summary>
public enum PeriodLimit
{
    /// <summary><see cref="Period.MinOutflow"/>.</summary>
    MinOutflow,

    /// <summary><see cref="Period.MinPower"/>.</summary>
    MinPower,
}
