using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace FastMeta.Tracking;

/// <summary>One piece of work, before and now.</summary>
/// <param name="Before">Null if the work is new.</param>
/// <param name="Now">Null if the work was removed.</param>
/// <param name="Time">Null unless both builds were timed side by side.</param>
/// <param name="Limit">The highest ratio of times that is let pass.</param>
internal sealed record Comparison(Measurement? Before, Measurement? Now, TimeRatio? Time, double Limit)
{
    public string Name => (Now ?? Before)!.Name;

    /// <summary>Whether the same algorithm has another revision now. It then makes another search, whose time and result are its own.</summary>
    public bool IsRevised =>
        Before is not null && Now?.Algorithm is { } now && (Before.Algorithm?.Id ?? now.Id) == now.Id && now.Revision != RevisionBefore;

    public int RevisionBefore => Before?.Algorithm?.Revision ?? 1;

    /// <summary>Past the limit, and too steadily for noise.</summary>
    public bool IsSlower => !IsRevised && Time?.Value > Limit && Time.Low > 1;

    public bool IsFaster => !IsRevised && Time?.Value < 1 / Limit && Time.High < 1;

    /// <summary>The noise could hide a slowdown of twice the tolerance.</summary>
    public bool IsTooNoisy => !IsRevised && !IsSlower && Time?.High > (2 * Limit) - 1;

    /// <summary>Whether more launches are unlikely to change the verdict.</summary>
    public bool IsSettled => Time is null || IsRevised || Time.High < Limit || Time.Low > Limit;

    public bool AllocatesMore => Now?.Bytes > Before?.Bytes;

    public bool ResultChanged => !IsRevised && Before is not null && Now is not null && Before.Result != Now.Result;

    public bool Regressed => IsSlower || AllocatesMore || ResultChanged;
}

/// <summary>New time over old, with its 99% confidence interval.</summary>
internal sealed record TimeRatio(double Value, double Low, double High)
{
    /// <summary>
    /// From the ratios of three or more launches: the mean of their logarithms with a fifth trimmed from each end, and Tukey
    /// and McLaughlin's interval. Trimming keeps one disturbed launch from raising or hiding an alarm.
    /// </summary>
    public static TimeRatio Of(IEnumerable<double> ratios)
    {
        double[] logs = [.. ratios.Select(ratio => Math.Log(ratio)).Order()];
        int trimmed = logs.Length / 5, kept = logs.Length - (2 * trimmed);
        double mean = logs[trimmed..^trimmed].Average();
        double winsorizedVariance = logs.Select(log => Math.Clamp(log, logs[trimmed], logs[^(trimmed + 1)])).Variance();
        double margin = StudentT.InvCDF(0, 1, kept - 1, 0.995) * Math.Sqrt(winsorizedVariance * (logs.Length - 1) / (kept * (kept - 1)));
        return new TimeRatio(Math.Exp(mean), Math.Exp(mean - margin), Math.Exp(mean + margin));
    }
}
