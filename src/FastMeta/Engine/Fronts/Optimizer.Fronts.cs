using System.Diagnostics;
using FastMeta.Algorithms;
using FastMeta.Kernels;

namespace FastMeta;

public abstract partial class Optimizer
{
    /// <summary>The algorithm that <c>FindFront</c> uses if none is given.</summary>
    public static AnyAlgorithm DefaultFrontAlgorithm => field ??= new AutoFront();

    /// <summary>Finds the best trade-offs between several objectives.</summary>
    /// <param name="objective">An <see cref="ObjectiveAttribute"/> struct with a property <c>Objectives</c>, or a <see cref="MultiFunctionObjective"/>.</param>
    /// <param name="space">The variables.</param>
    /// <param name="budget">When to stop. It can have no target.</param>
    /// <param name="seed">The same seed and evaluation budget give the same bits on every machine.</param>
    /// <param name="algorithm">One of <see cref="FrontAlgorithms"/>, if not the default one.</param>
    /// <param name="start">A point to evaluate first. One outside the bounds is refused.</param>
    /// <param name="options">Which objectives to maximize, the size of the front, threads and an observer.</param>
    /// <param name="cancellationToken">Ends the run with the front so far, and no exception.</param>
    public static Front FindFront<TObjective>(
        TObjective objective, SearchSpace space, Budget budget = default, long seed = 0, AnyAlgorithm? algorithm = null,
        ReadOnlySpan<double> start = default, SearchOptions? options = null, CancellationToken cancellationToken = default)
        where TObjective : struct, IObjective
    {
        if (!TObjective.HasSeveralValues)
        {
            throw new ArgumentException(
                "This objective returns one value, so it has no front. Call Optimizer.Minimize.", nameof(objective));
        }

        long began = Stopwatch.GetTimestamp();
        Optimizer optimizer = Create(algorithm ?? DefaultFrontAlgorithm, objective, space, options);
        optimizer.RunSince(began, budget, seed, start, warmStart: false, cancellationToken);
        return optimizer.GetFront();
    }

    /// <summary>Finds the best trade-offs between the values that a lambda writes.</summary>
    /// <param name="objective">Takes x, and writes f.</param>
    /// <param name="objectives">The length of f.</param>
    /// <param name="space">The variables.</param>
    /// <param name="budget">When to stop. It can have no target.</param>
    /// <param name="seed">The same seed and evaluation budget give the same bits on every machine.</param>
    /// <param name="algorithm">One of <see cref="FrontAlgorithms"/>, if not the default one.</param>
    /// <param name="start">A point to evaluate first. One outside the bounds is refused.</param>
    /// <param name="options">Which objectives to maximize, the size of the front, threads and an observer.</param>
    /// <param name="cancellationToken">Ends the run with the front so far, and no exception.</param>
    public static Front FindFront(
        Action<ReadOnlySpan<double>, Span<double>> objective, int objectives, SearchSpace space, Budget budget = default, long seed = 0,
        AnyAlgorithm? algorithm = null, ReadOnlySpan<double> start = default, SearchOptions? options = null, CancellationToken cancellationToken = default) =>
        FindFront(new MultiFunctionObjective(objective, objectives), space, budget, seed, algorithm, start, options, cancellationToken);

    /// <summary>Finds the best trade-offs between the values that a lambda writes, under constraints.</summary>
    /// <param name="objective">Takes x, and writes f and g. A point is feasible when each entry of g is at most 0.</param>
    /// <param name="objectives">The length of f.</param>
    /// <param name="constraints">The length of g.</param>
    /// <param name="space">The variables.</param>
    /// <param name="budget">When to stop. It can have no target.</param>
    /// <param name="seed">The same seed and evaluation budget give the same bits on every machine.</param>
    /// <param name="algorithm">One of <see cref="FrontAlgorithms"/>, if not the default one.</param>
    /// <param name="start">A point to evaluate first. One outside the bounds is refused.</param>
    /// <param name="options">Which objectives to maximize, the size of the front, threads and an observer.</param>
    /// <param name="equalities">How many of the last entries of g must be 0 instead.</param>
    /// <param name="cancellationToken">Ends the run with the front so far, and no exception.</param>
    public static Front FindFront(
        Action<ReadOnlySpan<double>, Span<double>, Span<double>> objective, int objectives, int constraints, SearchSpace space, Budget budget = default,
        long seed = 0, AnyAlgorithm? algorithm = null, ReadOnlySpan<double> start = default, SearchOptions? options = null, int equalities = 0,
        CancellationToken cancellationToken = default) =>
        FindFront(
            new MultiFunctionObjective(objective, objectives, constraints, equalities),
            space,
            budget,
            seed,
            algorithm,
            start,
            options,
            cancellationToken);

    /// <summary>Finds the best trade-offs for a function of an array. The array is reused for the next candidate, so copy it to keep it.</summary>
    public static Front FindFront(
        in Action<double[], Span<double>> objective, int objectives, SearchSpace space, Budget budget = default, long seed = 0,
        AnyAlgorithm? algorithm = null, ReadOnlySpan<double> start = default, SearchOptions? options = null, CancellationToken cancellationToken = default) =>
        FindFront(
            new MultiFunctionObjective(objective, new OutputCounts(objectives, 0, 0)),
            space,
            budget,
            seed,
            algorithm,
            start,
            options,
            cancellationToken);

    /// <summary>Finds the best trade-offs for a function of an array, which writes f and then its constraints g.</summary>
    public static Front FindFront(
        in Action<double[], Span<double>, Span<double>> objective, int objectives, int constraints, SearchSpace space, Budget budget = default,
        long seed = 0, AnyAlgorithm? algorithm = null, ReadOnlySpan<double> start = default, SearchOptions? options = null, int equalities = 0,
        CancellationToken cancellationToken = default) =>
        FindFront(
            new MultiFunctionObjective(objective, new OutputCounts(objectives, constraints, equalities)),
            space,
            budget,
            seed,
            algorithm,
            start,
            options,
            cancellationToken);

    /// <summary>Finds the best trade-offs for an object of an <see cref="ObjectiveAttribute"/> class.</summary>
    public static Front FindFront(
        IObjectiveClass objective, SearchSpace space, Budget budget = default, long seed = 0, AnyAlgorithm? algorithm = null,
        ReadOnlySpan<double> start = default, SearchOptions? options = null, CancellationToken cancellationToken = default) =>
        FindFront(new MultiFunctionObjective(objective), space, budget, seed, algorithm, start, options, cancellationToken);

    /// <summary>Begins a search for a front whose points the caller evaluates.</summary>
    /// <param name="algorithm">One of <see cref="FrontAlgorithms"/>.</param>
    /// <param name="space">The variables.</param>
    /// <param name="objectives">How many values each candidate has.</param>
    /// <param name="budget">When to stop. Time counts from this call, and is checked between batches.</param>
    /// <param name="seed">The seed of every draw.</param>
    /// <param name="constraints">How many constraint values each candidate has.</param>
    /// <param name="equalities">How many of the last constraints are equalities.</param>
    /// <param name="start">A point to evaluate first. One outside the bounds is refused.</param>
    /// <param name="options">Which objectives to maximize, the size of the front, and an observer.</param>
    public static Search StartFront(
        AnyAlgorithm algorithm, SearchSpace space, int objectives, Budget budget = default, long seed = 0, int constraints = 0, int equalities = 0,
        ReadOnlySpan<double> start = default, SearchOptions? options = null) =>
        new(BeginLoop(algorithm, space, budget, seed, ObjectiveShape.Several(objectives, constraints, equalities), start, options));

    /// <summary>The front of the last run with several objectives, even if an exception ended it. Unlike the run, this allocates.</summary>
    /// <exception cref="InvalidOperationException">There has been no run, or there is only one objective.</exception>
    public Front GetFront() =>
        _hasRun ? _loop.GetFront(Vectorized) : throw new InvalidOperationException("There is no front yet. Call GetFront after Run.");
}
