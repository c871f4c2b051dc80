using System.Diagnostics;

namespace FastMeta.Perf;

/// <summary>One side of a comparison.</summary>
/// <param name="Sample">Repeats the work for about the given time, and returns the median repeat's nanoseconds per evaluation. The fastest
/// would favour the side that fits in more repeats.</param>
/// <param name="NeedsWarmUp">Whether the work runs in this process, where the JIT must first optimize it.</param>
internal sealed partial record Contender(Func<TimeSpan, double> Sample, bool NeedsWarmUp)
{
    private const int KernelPoints = 256;

    /// <summary>Whether the work needs more than one core.</summary>
    public bool IsParallel { get; init; }

    /// <summary>Any C# work, which takes a seed and returns how many evaluations it made.</summary>
    public static Contender Of(Func<long, double> work) => new(
        slice =>
        {
            List<double> times = [];
            long begin = Stopwatch.GetTimestamp();
            for (long seed = 1; seed == 1 || Stopwatch.GetElapsedTime(begin) < slice; seed++)
            {
                long start = Stopwatch.GetTimestamp();
                double evaluations = work(seed);
                times.Add((Stopwatch.GetTimestamp() - start) * 1e9 / Stopwatch.Frequency / evaluations);
            }

            return Figure.Median(times);
        },
        NeedsWarmUp: true);

    /// <summary>An objective's generated kernel, with its transposes, beside its scalar source on the same points of the box.</summary>
    public static Pair KernelBesideSource<TObjective>(string name, TObjective objective, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
        where TObjective : struct, IObjective
    {
        var work = new KernelWork<TObjective>(objective, lower, upper, KernelPoints);
        return new Pair(name, Of(_ => work.Lifted()), Of(_ => work.Scalar()));
    }
}

/// <summary>FastMeta's way and another way to do the same work.</summary>
internal sealed record Pair(string Work, Contender Ours, Contender Theirs);
