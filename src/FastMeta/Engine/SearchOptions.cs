using static System.FormattableString;

namespace FastMeta;

/// <summary>Choices that apply to every algorithm.</summary>
public sealed record SearchOptions
{
    internal static SearchOptions Default { get; } = new();

    internal const int DefaultFrontSize = 100;

    /// <summary>Whether larger values are better. With several objectives it holds for all.</summary>
    public bool Maximize { get; init; }

    /// <summary>With several objectives: whether each is minimized, as by default, or maximized.</summary>
    public IReadOnlyList<Goal>? Goals { get; init; }

    /// <summary>With several objectives: the most points in the <see cref="Front"/>, 100 by default.</summary>
    public int FrontSize { get; init; } = DefaultFrontSize;

    /// <summary>
    /// The threads that evaluate a batch, 1 by default. More pay only for a costly objective, which must then be safe to call
    /// from several threads. The result does not depend on the number.
    /// </summary>
    public int Threads { get; init; } = 1;

    /// <summary>
    /// How many points can be evaluated at once, by threads, workers or machines. The default algorithm then asks for exactly so many
    /// at a time, and others round their default populations up to a multiple. Unlike <see cref="Threads"/>, it changes the result.
    /// </summary>
    public int? BatchSize { get; init; }

    /// <summary>
    /// Whether the objective gives different values for one point. If it is null, the default algorithm finds out by evaluating
    /// its best point again a few times. Other algorithms take no account of noise, and refuse true.
    /// </summary>
    public bool? Noisy { get; init; }

    /// <summary>Called after the first population, after each iteration, and at the end of a run that stops inside one.</summary>
    public Action<SearchProgress>? Observer { get; init; }

    /// <summary>How far from 0 an equality may be and still count as met, 1e-4 by default.</summary>
    public double EqualityTolerance { get; init; } = 1e-4;

    /// <summary>
    /// If set, the algorithm ranks points by f + Penalty * (sum of max(0, g) + sum of h squared), the static penalty of the AFT
    /// paper's eq. 50; 1e6 is a usual weight. The reported best is still chosen by feasibility first.
    /// </summary>
    public double? Penalty { get; init; }

    /// <summary>For an optimizer that makes one run: its evaluations, so that an algorithm need not reserve for more. It changes no result.</summary>
    internal double Horizon { get; init; } = double.PositiveInfinity;

    internal static SearchOptions Checked(SearchOptions? options)
    {
        options ??= Default;
        FormattableString? fault = options switch
        {
            _ when options.Threads < 1 || options.Threads > Limits.Threads =>
                (FormattableString)$"Threads is {options.Threads}; it must be from 1 to {Limits.Threads}.",
            _ when options.BatchSize < 1 || options.BatchSize > Limits.BatchSize =>
                $"BatchSize is {options.BatchSize}; it must be from 1 to {Limits.BatchSize}.",
            { EqualityTolerance: not (>= 0 and <= double.MaxValue) } =>
                $"EqualityTolerance is {options.EqualityTolerance}; it must be finite and at least 0.",
            _ when options.FrontSize < 1 || options.FrontSize > Limits.FrontSize =>
                $"FrontSize is {options.FrontSize}; it must be from 1 to {Limits.FrontSize}.",
            { Penalty: not (null or (> 0 and <= double.MaxValue)) } => $"Penalty is {options.Penalty}; it must be finite and above 0.",
            _ => null,
        };
        return fault is null ? options : throw new ArgumentException(Invariant(fault), nameof(options));
    }
}
