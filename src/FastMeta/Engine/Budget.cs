using static System.FormattableString;

namespace FastMeta;

/// <summary>
/// When a run ends: at the first limit reached. With no limit on evaluations or time, it gets 10,000 evaluations per variable.
/// </summary>
public readonly record struct Budget
{
    private const long DefaultPerVariable = 10_000;

    /// <summary>The most evaluations, kept exactly.</summary>
    public long? Evaluations { get; init; }

    /// <summary>The time allowed. At least one evaluation is made, and one that has begun is never interrupted.</summary>
    public TimeSpan? Time { get; init; }

    /// <summary>A value that is good enough. The run ends with the batch in which a feasible point reaches it.</summary>
    public double? Target { get; init; }

    internal long EvaluationLimit(int dimension) => Evaluations ?? (Time is null ? DefaultPerVariable * dimension : long.MaxValue);

    internal static void Validate(in Budget budget)
    {
        if (budget.Evaluations < 1)
        {
            throw new ArgumentException(
                Invariant($"The budget's Evaluations is {budget.Evaluations}; it must be at least 1."), nameof(budget));
        }

        if (budget.Time <= TimeSpan.Zero)
        {
            throw new ArgumentException(Invariant($"The budget's Time is {budget.Time}; it must be above zero."), nameof(budget));
        }

        if (budget.Target is double.NaN)
        {
            throw new ArgumentException("The budget's Target is NaN; it must be a number.", nameof(budget));
        }
    }
}
