namespace FastMeta.Problems;

/// <summary>An objective whose struct type is known only inside, so that a whole batch or run costs one virtual call.</summary>
internal abstract class AnyObjective
{
    public abstract int Constraints { get; }

    public abstract int Equalities { get; }

    public abstract int Objectives { get; }

    public static AnyObjective From<TObjective>(TObjective objective)
        where TObjective : struct, IObjective => new Holder<TObjective>(objective);

    /// <summary>Like <see cref="From"/>, and also <see cref="Shift"/> works.</summary>
    public static AnyObjective Shiftable<TObjective>(TObjective objective)
        where TObjective : struct, IObjective => new ShiftableHolder<TObjective>(objective);

    public abstract Result Minimize(
        SearchSpace space, Budget budget, long seed, AnyAlgorithm? algorithm, SearchOptions? options, CancellationToken cancellation);

    public abstract Front FindFront(
        SearchSpace space, Budget budget, long seed, AnyAlgorithm? algorithm, SearchOptions? options, CancellationToken cancellation);

    public abstract Optimizer CreateOptimizer(AnyAlgorithm algorithm, SearchSpace space, SearchOptions? options);

    public abstract void Evaluate(ReadOnlySpan<double> points, int dimension, Span<double> values, Span<double> constraints);

    public abstract TResult Accept<TResult>(IObjectiveVisitor<TResult> visitor);

    public virtual AnyObjective Shift(double[] offset) =>
        throw new InvalidOperationException("Only a catalogue problem can be shifted, and only once.");

    private class Holder<TObjective>(TObjective objective) : AnyObjective
        where TObjective : struct, IObjective
    {
        public override int Constraints => Objective.ConstraintCount - (TObjective.HasSeveralValues ? Objectives : 0);

        public override int Equalities => Objective.EqualityCount;

        protected TObjective Objective => objective;

        public override int Objectives => TObjective.HasSeveralValues ? Objective.ObjectiveCount : 1;

        public override Result Minimize(
            SearchSpace space, Budget budget, long seed, AnyAlgorithm? algorithm, SearchOptions? options, CancellationToken cancellation) =>
            Optimizer.Minimize(objective, space, budget, seed, algorithm, options: options, cancellationToken: cancellation);

        public override Front FindFront(
            SearchSpace space, Budget budget, long seed, AnyAlgorithm? algorithm, SearchOptions? options, CancellationToken cancellation) =>
            Optimizer.FindFront(objective, space, budget, seed, algorithm, options: options, cancellationToken: cancellation);

        public override Optimizer CreateOptimizer(AnyAlgorithm algorithm, SearchSpace space, SearchOptions? options) =>
            Optimizer.Create(algorithm, objective, space, options);

        public override void Evaluate(ReadOnlySpan<double> points, int dimension, Span<double> values, Span<double> constraints) =>
            Kernel.EvaluateAll(objective, points, dimension, values, constraints);

        public override TResult Accept<TResult>(IObjectiveVisitor<TResult> visitor) => visitor.Visit(objective);
    }

    /// <summary>A class of its own, since a holder that could shift its own shift would nest types without end in a native compiler.</summary>
    private sealed class ShiftableHolder<TObjective>(TObjective objective) : Holder<TObjective>(objective)
        where TObjective : struct, IObjective
    {
        public override AnyObjective Shift(double[] offset) => TObjective.Draws.IsEmpty
            ? From(new Shifted<TObjective>(Objective, offset))
            : From(new ShiftedNoisy<TObjective>(Objective, offset, TObjective.Draws[0] == Distribution.Normal));
    }
}
