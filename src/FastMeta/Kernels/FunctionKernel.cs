using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace FastMeta.Kernels;

/// <summary>For generated code: how many numbers of each kind a delegate writes.</summary>
/// <param name="Objectives">1 if it returns its value.</param>
/// <param name="Constraints">The length of g.</param>
/// <param name="Equalities">How many of the last constraints are equalities.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly record struct OutputCounts(int Objectives, int Constraints, int Equalities);

/// <summary>For generated code: the kernel of a delegate or a class, which an optimizer holds without knowing its type.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class FunctionKernel
{
    private static readonly ConditionalWeakTable<Delegate, Func<Delegate, OutputCounts, FunctionKernel?>> Offers = [];

    private protected FunctionKernel()
    {
    }

    /// <summary>The generated struct, boxed.</summary>
    public abstract IObjective Objective { get; }

    internal abstract bool IsVectorized { get; }

    internal abstract bool HasSeveralValues { get; }

    /// <summary>Wraps a generated struct.</summary>
    public static FunctionKernel Of<TObjective>(TObjective objective)
        where TObjective : struct, IObjective => new Typed<TObjective>(objective);

    /// <summary>Says how to get the kernel of a delegate. That gives null if the delegate's variables cannot be found.</summary>
    public static void Offer(Delegate? function, Func<Delegate, OutputCounts, FunctionKernel?> create)
    {
        if (function is not null)
        {
            Offers.AddOrUpdate(function, create);
        }
    }

    /// <summary>Null if the delegate must be called as it is.</summary>
    internal static FunctionKernel? For(Delegate function, OutputCounts counts) =>
        Offers.TryGetValue(function, out var create) ? create(function, counts) : null;

    /// <summary>An evaluator for kernels of this type: the given one, if it is such.</summary>
    internal abstract BatchEvaluator EvaluatorLike(BatchEvaluator? evaluator, int dimension, int constraints);

    internal abstract void Evaluate(
        BatchEvaluator evaluator, ReadOnlySpan<double> points, int stride, Span<double> values, Span<double> g, in Noise noise);

    internal abstract Verification Verify(SearchSpace space, int points, long seed);

    private sealed class Typed<TObjective>(TObjective objective) : FunctionKernel
        where TObjective : struct, IObjective
    {
        private TObjective _objective = objective;

        public override IObjective Objective => field ??= _objective;

        internal override bool IsVectorized => TObjective.IsVectorized;

        internal override bool HasSeveralValues => TObjective.HasSeveralValues;

        internal override BatchEvaluator EvaluatorLike(BatchEvaluator? evaluator, int dimension, int constraints) =>
            evaluator as BatchEvaluator<TObjective> ?? new(dimension, constraints);

        internal override void Evaluate(
            BatchEvaluator evaluator, ReadOnlySpan<double> points, int stride, Span<double> values, Span<double> g, in Noise noise) =>
            ((BatchEvaluator<TObjective>)evaluator).Evaluate(ref _objective, points, stride, values, g, noise);

        internal override Verification Verify(SearchSpace space, int points, long seed) => Kernel.Verify(_objective, space, points, seed);
    }
}
