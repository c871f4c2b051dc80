using System.Runtime.CompilerServices;

namespace FastMeta;

// The other forms that an objective may take. A lambda that suits both a span and an array gets the span, because
// every version of C# prefers a plain parameter to one that is 'in'.
public abstract partial class Optimizer
{
    /// <summary>Finds the least value of a function of an array. The array is reused for the next candidate, so copy it to keep it.</summary>
    public static Result Minimize(
        in Func<double[], double> objective, SearchSpace space, Budget budget = default, long seed = 0, AnyAlgorithm? algorithm = null,
        ReadOnlySpan<double> start = default, SearchOptions? options = null, CancellationToken cancellationToken = default) =>
        Minimize(new FunctionObjective(objective), space, budget, seed, algorithm, start, options, cancellationToken);

    /// <summary>Finds the greatest value of a function of an array. The array is reused for the next candidate, so copy it to keep it.</summary>
    public static Result Maximize(
        in Func<double[], double> objective, SearchSpace space, Budget budget = default, long seed = 0, AnyAlgorithm? algorithm = null,
        ReadOnlySpan<double> start = default, SearchOptions? options = null, CancellationToken cancellationToken = default) =>
        Maximize(new FunctionObjective(objective), space, budget, seed, algorithm, start, options, cancellationToken);

    /// <summary>Makes an optimizer to run many times, of a function of an array. The array is reused for the next candidate, so copy it to keep it.</summary>
    public static Optimizer<FunctionObjective> Create(
        AnyAlgorithm algorithm, in Func<double[], double> objective, SearchSpace space, SearchOptions? options = null) =>
        Create(algorithm, new FunctionObjective(objective), space, options);

    /// <summary>Finds the least value of a function of x that also writes its constraints to g.</summary>
    /// <remarks>A point is feasible when each entry of g is at most 0. The last <c>equalities</c> of them must be 0 instead.</remarks>
    public static Result Minimize(
        Func<ReadOnlySpan<double>, Span<double>, double> objective, int constraints, SearchSpace space,
        Budget budget = default, long seed = 0, AnyAlgorithm? algorithm = null,
        ReadOnlySpan<double> start = default, SearchOptions? options = null, int equalities = 0, CancellationToken cancellationToken = default) =>
        Minimize(
            new FunctionObjective(objective, constraints, equalities), space, budget, seed, algorithm, start, options, cancellationToken);

    /// <summary>Finds the greatest value of a function of x that also writes its constraints to g.</summary>
    /// <remarks>A point is feasible when each entry of g is at most 0. The last <c>equalities</c> of them must be 0 instead.</remarks>
    public static Result Maximize(
        Func<ReadOnlySpan<double>, Span<double>, double> objective, int constraints, SearchSpace space,
        Budget budget = default, long seed = 0, AnyAlgorithm? algorithm = null,
        ReadOnlySpan<double> start = default, SearchOptions? options = null, int equalities = 0, CancellationToken cancellationToken = default) =>
        Maximize(
            new FunctionObjective(objective, constraints, equalities), space, budget, seed, algorithm, start, options, cancellationToken);

    /// <summary>Makes an optimizer to run many times, of a function of x that also writes its constraints to g.</summary>
    /// <remarks>A point is feasible when each entry of g is at most 0. The last <c>equalities</c> of them must be 0 instead.</remarks>
    public static Optimizer<FunctionObjective> Create(
        AnyAlgorithm algorithm, Func<ReadOnlySpan<double>, Span<double>, double> objective, int constraints,
        SearchSpace space, SearchOptions? options = null, int equalities = 0) =>
        Create(algorithm, new FunctionObjective(objective, constraints, equalities), space, options);

    /// <summary>Finds the least value of a function of an array that also writes its constraints to g.</summary>
    /// <remarks>A point is feasible when each entry of g is at most 0. The last <c>equalities</c> of them must be 0 instead.</remarks>
    public static Result Minimize(
        in Func<double[], Span<double>, double> objective, int constraints, SearchSpace space,
        Budget budget = default, long seed = 0, AnyAlgorithm? algorithm = null,
        ReadOnlySpan<double> start = default, SearchOptions? options = null, int equalities = 0, CancellationToken cancellationToken = default) =>
        Minimize(
            new FunctionObjective(objective, constraints, equalities), space, budget, seed, algorithm, start, options, cancellationToken);

    /// <summary>Finds the greatest value of a function of an array that also writes its constraints to g.</summary>
    /// <remarks>A point is feasible when each entry of g is at most 0. The last <c>equalities</c> of them must be 0 instead.</remarks>
    public static Result Maximize(
        in Func<double[], Span<double>, double> objective, int constraints, SearchSpace space,
        Budget budget = default, long seed = 0, AnyAlgorithm? algorithm = null,
        ReadOnlySpan<double> start = default, SearchOptions? options = null, int equalities = 0, CancellationToken cancellationToken = default) =>
        Maximize(
            new FunctionObjective(objective, constraints, equalities), space, budget, seed, algorithm, start, options, cancellationToken);

    /// <summary>Makes an optimizer to run many times, of a function of an array that also writes its constraints to g.</summary>
    /// <remarks>A point is feasible when each entry of g is at most 0. The last <c>equalities</c> of them must be 0 instead.</remarks>
    public static Optimizer<FunctionObjective> Create(
        AnyAlgorithm algorithm, in Func<double[], Span<double>, double> objective, int constraints,
        SearchSpace space, SearchOptions? options = null, int equalities = 0) =>
        Create(algorithm, new FunctionObjective(objective, constraints, equalities), space, options);

    /// <summary>Finds the least value of an object of an <see cref="ObjectiveAttribute"/> class.</summary>
    [OverloadResolutionPriority(-1)]
    public static Result Minimize(
        IObjectiveClass objective, SearchSpace space, Budget budget = default, long seed = 0, AnyAlgorithm? algorithm = null,
        ReadOnlySpan<double> start = default, SearchOptions? options = null, CancellationToken cancellationToken = default) =>
        Minimize(new FunctionObjective(objective), space, budget, seed, algorithm, start, options, cancellationToken);

    /// <summary>Finds the greatest value of an object of an <see cref="ObjectiveAttribute"/> class.</summary>
    [OverloadResolutionPriority(-1)]
    public static Result Maximize(
        IObjectiveClass objective, SearchSpace space, Budget budget = default, long seed = 0, AnyAlgorithm? algorithm = null,
        ReadOnlySpan<double> start = default, SearchOptions? options = null, CancellationToken cancellationToken = default) =>
        Maximize(new FunctionObjective(objective), space, budget, seed, algorithm, start, options, cancellationToken);

    /// <summary>Makes an optimizer to run many times, of an object of an <see cref="ObjectiveAttribute"/> class.</summary>
    [OverloadResolutionPriority(-1)]
    public static Optimizer<FunctionObjective> Create(
        AnyAlgorithm algorithm, IObjectiveClass objective, SearchSpace space, SearchOptions? options = null) =>
        Create(algorithm, new FunctionObjective(objective), space, options);
}
