using FastMeta.Tracking;

namespace FastMeta.Perf;

/// <summary>One side of a comparison.</summary>
/// <param name="Sample">Repeats the work for about the given time, and returns the median repeat's nanoseconds per evaluation. The fastest
/// would favour the side that fits in more repeats.</param>
/// <param name="NeedsWarmUp">Whether the work runs in this process, where the JIT must first optimize it.</param>
internal sealed record Contender(Func<TimeSpan, double> Sample, bool NeedsWarmUp)
{
    private const int KernelPoints = 256;

    /// <summary>Whether the work needs more than one core.</summary>
    public bool IsParallel { get; init; }

    /// <summary>Any C# work, which takes a seed and returns how many evaluations it made.</summary>
    public static Contender Of(Func<long, double> work) => new(
        slice =>
        {
            long seed = 0;
            var calls = SideBySide.Repeat(slice, () => work(++seed));
            return Figure.Median(calls.Select(call => call.Nanoseconds / call.Result));
        },
        NeedsWarmUp: true);

    /// <summary>Whole runs of an optimizer that is made beforehand.</summary>
    public static Contender Of(Optimizer optimizer, int evaluations) =>
        Of(seed => optimizer.Run(new Budget { Evaluations = evaluations }, seed).Evaluations);

    /// <summary>An objective's generated kernel, with its transposes, beside its scalar source on the same points of the box.</summary>
    public static Pair KernelBesideSource<TObjective>(
        string name, TObjective objective, ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
        where TObjective : struct, IObjective
    {
        var work = new KernelWork<TObjective>(objective, lower, upper, KernelPoints);
        return new Pair(name, Of(_ => work.Lifted()), Of(_ => work.Scalar()));
    }
}

/// <summary>FastMeta's way and another way to do the same work.</summary>
internal sealed record Pair(string Work, Contender Ours, Contender Theirs);
