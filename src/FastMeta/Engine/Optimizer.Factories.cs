using System.Diagnostics;

namespace FastMeta;

public abstract partial class Optimizer
{
    /// <summary>Finds the least value of an objective.</summary>
    /// <param name="objective">An <see cref="ObjectiveAttribute"/> struct, or a <see cref="FunctionObjective"/>.</param>
    /// <param name="space">The variables.</param>
    /// <param name="budget">When to stop.</param>
    /// <param name="seed">The same seed and evaluation budget give the same bits on every machine.</param>
    /// <param name="algorithm">The algorithm, if not the default one.</param>
    /// <param name="start">A point to evaluate first. One outside the bounds is refused.</param>
    /// <param name="options">Threads, an observer, and the handling of constraints.</param>
    /// <param name="cancellationToken">Ends the run with the best point so far, and no exception.</param>
    public static Result Minimize<TObjective>(
        TObjective objective, SearchSpace space, Budget budget = default, long seed = 0, AnyAlgorithm? algorithm = null,
        ReadOnlySpan<double> start = default, SearchOptions? options = null, CancellationToken cancellationToken = default)
        where TObjective : struct, IObjective => options is { Maximize: true }
            ? throw new ArgumentException("The options ask to maximize. Call Optimizer.Maximize.", nameof(options))
            : Solve(objective, space, budget, seed, algorithm, start, options, cancellationToken);

    /// <summary>Finds the least value of a lambda or a method, in SIMD if the generator can see all of its code.</summary>
    /// <inheritdoc cref="Minimize{TObjective}"/>
    public static Result Minimize(
        Func<ReadOnlySpan<double>, double> objective, SearchSpace space, Budget budget = default, long seed = 0, AnyAlgorithm? algorithm = null,
        ReadOnlySpan<double> start = default, SearchOptions? options = null, CancellationToken cancellationToken = default) =>
        Minimize(new FunctionObjective(objective), space, budget, seed, algorithm, start, options, cancellationToken);

    /// <summary>Finds the greatest value of an objective.</summary>
    /// <inheritdoc cref="Minimize{TObjective}"/>
    public static Result Maximize<TObjective>(
        TObjective objective, SearchSpace space, Budget budget = default, long seed = 0, AnyAlgorithm? algorithm = null,
        ReadOnlySpan<double> start = default, SearchOptions? options = null, CancellationToken cancellationToken = default)
        where TObjective : struct, IObjective =>
        Solve(
            objective,
            space,
            budget,
            seed,
            algorithm,
            start,
            (options ?? SearchOptions.Default) with { Maximize = true },
            cancellationToken);

    /// <summary>Finds the greatest value of a lambda or a method.</summary>
    /// <inheritdoc cref="Minimize{TObjective}"/>
    public static Result Maximize(
        Func<ReadOnlySpan<double>, double> objective, SearchSpace space, Budget budget = default, long seed = 0, AnyAlgorithm? algorithm = null,
        ReadOnlySpan<double> start = default, SearchOptions? options = null, CancellationToken cancellationToken = default) =>
        Maximize(new FunctionObjective(objective), space, budget, seed, algorithm, start, options, cancellationToken);

    /// <summary>Makes an optimizer to run many times. All its memory is allocated here.</summary>
    public static Optimizer<TObjective> Create<TAlgorithm, TObjective>(
        TAlgorithm algorithm, TObjective objective, SearchSpace space, SearchOptions? options = null)
        where TAlgorithm : struct, IAlgorithm
        where TObjective : struct, IObjective => new(AnyAlgorithm.From(algorithm), objective, space, options);

    /// <summary>Makes an optimizer to run many times, with an algorithm chosen at run time.</summary>
    public static Optimizer<TObjective> Create<TObjective>(
        AnyAlgorithm algorithm, TObjective objective, SearchSpace space, SearchOptions? options = null)
        where TObjective : struct, IObjective => new(algorithm, objective, space, options);

    /// <summary>Makes an optimizer of a lambda or a method to run many times.</summary>
    public static Optimizer<FunctionObjective> Create(
        AnyAlgorithm algorithm, Func<ReadOnlySpan<double>, double> objective, SearchSpace space, SearchOptions? options = null) =>
        new(algorithm, new FunctionObjective(objective), space, options);

    /// <summary>Begins a search whose points the caller evaluates.</summary>
    /// <param name="algorithm">The algorithm.</param>
    /// <param name="space">The variables.</param>
    /// <param name="budget">When to stop. Time counts from this call, and is checked between batches.</param>
    /// <param name="seed">The seed of every draw.</param>
    /// <param name="constraints">How many constraint values come with each value.</param>
    /// <param name="equalities">How many of the last constraints are equalities.</param>
    /// <param name="start">A point to evaluate first. One outside the bounds is refused.</param>
    /// <param name="options">Maximizing, an observer, and the handling of constraints.</param>
    public static Search Start<TAlgorithm>(
        TAlgorithm algorithm, SearchSpace space, Budget budget = default, long seed = 0, int constraints = 0, int equalities = 0,
        ReadOnlySpan<double> start = default, SearchOptions? options = null)
        where TAlgorithm : struct, IAlgorithm =>
            Start(AnyAlgorithm.From(algorithm), space, budget, seed, constraints, equalities, start, options);

    /// <inheritdoc cref="Start{TAlgorithm}"/>
    public static Search Start(
        AnyAlgorithm algorithm, SearchSpace space, Budget budget = default, long seed = 0, int constraints = 0, int equalities = 0,
        ReadOnlySpan<double> start = default, SearchOptions? options = null) =>
        new(BeginLoop(algorithm, space, budget, seed, new ObjectiveShape(1, constraints, equalities), start, options));

    private static SearchLoop BeginLoop(
        AnyAlgorithm algorithm, SearchSpace space, Budget budget, long seed, ObjectiveShape shape, ReadOnlySpan<double> start, SearchOptions? options)
    {
        long began = Stopwatch.GetTimestamp();
        Budget.Validate(budget);
        SearchLoop loop = CreateLoop(algorithm, space, shape, options);
        CheckStart(start, loop.Run.Box);
        loop.Begin(budget, seed, start, radius: 1, began);
        return loop;
    }

    private static SearchLoop CreateLoop(AnyAlgorithm algorithm, SearchSpace space, ObjectiveShape shape, SearchOptions? options)
    {
        ArgumentNullException.ThrowIfNull(algorithm);
        ArgumentNullException.ThrowIfNull(space);
        return new SearchLoop(algorithm, new RunState(new SearchBox(space.Variables), shape, SearchOptions.Checked(options)));
    }

    private static Result Solve<TObjective>(
        TObjective objective, SearchSpace space, Budget budget, long seed, AnyAlgorithm? algorithm,
        ReadOnlySpan<double> start, SearchOptions? options, CancellationToken cancellation)
        where TObjective : struct, IObjective
    {
        if (TObjective.HasSeveralValues)
        {
            throw new ArgumentException(
                "This objective has several values, so no one point is best. Call Optimizer.FindFront.", nameof(objective));
        }

        long began = Stopwatch.GetTimestamp();
        if (budget is { Evaluations: > 0 and long evaluations, Time: null })
        {
            options = (options ?? SearchOptions.Default) with { Horizon = evaluations };
        }

        Optimizer optimizer = Create(algorithm ?? DefaultAlgorithm, objective, space, options);
        Outcome outcome = optimizer.RunSince(began, budget, seed, start, warmStart: false, cancellation);
        return new Result(space, optimizer.Best, outcome) { Vectorized = optimizer.Vectorized };
    }
}
