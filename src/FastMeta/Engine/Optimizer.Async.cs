namespace FastMeta;

public abstract partial class Optimizer
{
    /// <summary>
    /// Finds the least value of an objective that returns a task, such as a call to a service. As many tasks are under way at once as
    /// <see cref="SearchOptions.BatchSize"/> or <see cref="SearchOptions.Threads"/> says, whichever is more. The result is that of <c>Minimize</c>.
    /// </summary>
    /// <param name="objective">Takes a point in an array of its own. It may be called on any thread.</param>
    /// <param name="space">The variables.</param>
    /// <param name="budget">When to stop. Tasks that have begun are always awaited.</param>
    /// <param name="seed">The seed of every draw.</param>
    /// <param name="algorithm">The algorithm, if not the default one.</param>
    /// <param name="start">A point to evaluate first. One outside the bounds is refused.</param>
    /// <param name="options">The batch size, an observer, and the handling of constraints and noise.</param>
    /// <param name="cancellationToken">Ends the run with the best point so far, and no exception.</param>
    public static Task<Result> MinimizeAsync(
        Func<double[], Task<double>> objective, SearchSpace space, Budget budget = default, long seed = 0, AnyAlgorithm? algorithm = null,
        ReadOnlySpan<double> start = default, SearchOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(objective);
        return MinimizeAsync(
            (x, _) => objective(x), space, constraints: 0, equalities: 0, budget, seed, algorithm, start, options, cancellationToken);
    }

    /// <summary>Finds the least value of an objective that returns a task, and has written its constraints when that is complete.</summary>
    /// <param name="objective">Takes x and g, each in an array of its own. It may be called on any thread.</param>
    /// <param name="space">The variables.</param>
    /// <param name="constraints">The length of g.</param>
    /// <param name="equalities">How many of the last entries of g must be 0, and not just at most 0.</param>
    /// <param name="budget">When to stop. Tasks that have begun are always awaited.</param>
    /// <param name="seed">The seed of every draw.</param>
    /// <param name="algorithm">The algorithm, if not the default one.</param>
    /// <param name="start">A point to evaluate first. One outside the bounds is refused.</param>
    /// <param name="options">The batch size, an observer, and the handling of constraints and noise.</param>
    /// <param name="cancellationToken">Ends the run with the best point so far, and no exception.</param>
    public static Task<Result> MinimizeAsync(
        Func<double[], double[], Task<double>> objective, SearchSpace space, int constraints, int equalities = 0, Budget budget = default, long seed = 0,
        AnyAlgorithm? algorithm = null, ReadOnlySpan<double> start = default, SearchOptions? options = null, CancellationToken cancellationToken = default)
    {
        if (options is { Maximize: true })
        {
            throw new ArgumentException("The options ask to maximize. Call Optimizer.MaximizeAsync.", nameof(options));
        }

        var shape = new ObjectiveShape(Objectives: 1, constraints, equalities);
        return SolveAsync(
            objective, space, BeginLoop(algorithm ?? DefaultAlgorithm, space, budget, seed, shape, start, options), cancellationToken);
    }

    /// <summary>Finds the greatest value of an objective that returns a task.</summary>
    /// <inheritdoc cref="MinimizeAsync(Func{double[], Task{double}}, SearchSpace, Budget, long, AnyAlgorithm?, ReadOnlySpan{double}, SearchOptions?, CancellationToken)"/>
    public static Task<Result> MaximizeAsync(
        Func<double[], Task<double>> objective, SearchSpace space, Budget budget = default, long seed = 0, AnyAlgorithm? algorithm = null,
        ReadOnlySpan<double> start = default, SearchOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(objective);
        return MaximizeAsync(
            (x, _) => objective(x), space, constraints: 0, equalities: 0, budget, seed, algorithm, start, options, cancellationToken);
    }

    /// <summary>Finds the greatest value of an objective that returns a task, and has written its constraints when that is complete.</summary>
    /// <inheritdoc cref="MinimizeAsync(Func{double[], double[], Task{double}}, SearchSpace, int, int, Budget, long, AnyAlgorithm?, ReadOnlySpan{double}, SearchOptions?, CancellationToken)"/>
    public static Task<Result> MaximizeAsync(
        Func<double[], double[], Task<double>> objective, SearchSpace space, int constraints, int equalities = 0, Budget budget = default, long seed = 0,
        AnyAlgorithm? algorithm = null, ReadOnlySpan<double> start = default, SearchOptions? options = null, CancellationToken cancellationToken = default)
    {
        options = (options ?? SearchOptions.Default) with { Maximize = true };
        var shape = new ObjectiveShape(Objectives: 1, constraints, equalities);
        return SolveAsync(
            objective, space, BeginLoop(algorithm ?? DefaultAlgorithm, space, budget, seed, shape, start, options), cancellationToken);
    }

    private static async Task<Result> SolveAsync(
        Func<double[], double[], Task<double>> objective, SearchSpace space, SearchLoop loop, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(objective);
        await new AsyncRun(loop, objective, cancellation).RunAsync().ConfigureAwait(false);
        return new Result(space, loop.Best, loop.Outcome);
    }
}
