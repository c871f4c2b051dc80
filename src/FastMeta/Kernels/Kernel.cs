using FastMeta.Kernels;

namespace FastMeta;

/// <summary>An objective's generated kernel, without an optimizer.</summary>
public static partial class Kernel
{
    /// <summary>Whether the generator lifted the objective to SIMD. If not, it said why in warning FM0001.</summary>
    public static bool IsVectorized<TObjective>()
        where TObjective : struct, IObjective => TObjective.IsVectorized;

    /// <summary>Whether the generator lifted an <see cref="ObjectiveAttribute"/> class to SIMD.</summary>
    public static bool IsVectorized(IObjectiveClass objective) =>
        (objective ?? throw new ArgumentNullException(nameof(objective))).Kernel.IsVectorized;

    /// <inheritdoc cref="Evaluate{TObjective}"/>
    public static void Evaluate(
        IObjectiveClass objective, ReadOnlySpan<double> points, int dimension, Span<double> values, Span<double> constraints = default) =>
        Evaluate(new FunctionObjective(objective), points, dimension, values, constraints);

    /// <summary>Evaluates many candidates. The draws of a noisy objective are 0.</summary>
    /// <param name="objective">The objective.</param>
    /// <param name="points">One candidate after another.</param>
    /// <param name="dimension">The numbers in each candidate.</param>
    /// <param name="values">Receives one value for each candidate.</param>
    /// <param name="constraints">If given, receives the constraint values of one candidate after another.</param>
    public static void Evaluate<TObjective>(
        TObjective objective, ReadOnlySpan<double> points, int dimension, Span<double> values, Span<double> constraints = default)
        where TObjective : struct, IObjective
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(dimension, 1);
        int count = points.Length / dimension, each = objective.ConstraintCount;
        if (points.Length % dimension != 0)
        {
            throw new ArgumentException(
                $"The points hold {points.Length} numbers, which must be a multiple of the dimension, {dimension}.", nameof(points));
        }

        if (values.Length < count)
        {
            throw new ArgumentException($"There is room for {values.Length} values, but there are {count} candidates.", nameof(values));
        }

        if (each < 0)
        {
            throw new ArgumentException($"The objective has {each} constraints; it must have 0 or more.", nameof(objective));
        }

        if (!constraints.IsEmpty && constraints.Length < (long)count * each)
        {
            throw new ArgumentException(
                $"There is room for {constraints.Length} constraint values, but {count} candidates have {each} each.",
                nameof(constraints));
        }

        // The evaluator leaves the cache while in use, in case the objective calls this method itself.
        var evaluator = Cache<TObjective>.Idle is { } idle && idle.Dimension == dimension && idle.Constraints == each
            ? idle
            : new(dimension, each);
        Cache<TObjective>.Idle = null;
        evaluator.BeginRun(objective);
        evaluator.Evaluate(ref objective, points, dimension, values[..count], constraints, noise: default);
        Cache<TObjective>.Idle = evaluator;
    }

    private static class Cache<TObjective>
        where TObjective : struct, IObjective
    {
        [ThreadStatic]
        public static BatchEvaluator<TObjective>? Idle;
    }
}
