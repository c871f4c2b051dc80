using static System.FormattableString;

namespace FastMeta.Problems;

/// <summary>
/// An objective with its search space and what is known of its minimum. It runs as fast as the struct it holds. One from the
/// <see cref="ProblemCatalogue"/> is immutable, so threads can share it.
/// </summary>
public sealed partial class Problem
{
    private readonly Landscape _landscape;

    internal Problem(string id, Landscape landscape) => (Id, Name, _landscape) = (id, id, landscape);

    /// <summary>The id, such as "classic/sphere".</summary>
    public string Id { get; }

    /// <summary>The name in words.</summary>
    public string Name { get; internal init; }

    /// <summary>Where it was published.</summary>
    public string Source { get; internal init; } = "";

    /// <summary>The variables, with their names, bounds and steps.</summary>
    public SearchSpace Space => _landscape.Space;

    /// <summary>The number of variables.</summary>
    public int Dimension => Space.Dimension;

    /// <summary>The number of constraints.</summary>
    public int Constraints => _landscape.Objective.Constraints;

    /// <summary>How many of the last constraints are equalities.</summary>
    public int Equalities => _landscape.Objective.Equalities;

    /// <summary>What each variable means, such as "wire diameter"; or empty.</summary>
    public IReadOnlyList<string> VariableMeanings => _landscape.VariableMeanings;

    /// <summary>What each constraint limits, such as "shear stress"; or empty.</summary>
    public IReadOnlyList<string> ConstraintMeanings => _landscape.ConstraintMeanings;

    /// <summary>
    /// The least value within the bounds, noise aside; for an engineering design, the best one known. It is null if unknown, as
    /// when a shift moves the minimizer out of the bounds.
    /// </summary>
    public double? Optimum => _landscape.Optimum;

    /// <summary>A point that has the <see cref="Optimum"/>, or empty if none is known.</summary>
    public ReadOnlySpan<double> Minimizer => _landscape.Minimizer;

    /// <summary>The <see cref="ProblemOptions.Shift"/> that it was made with.</summary>
    public double Shift { get; internal init; }

    /// <summary>The BBOB instance or the generated CEC instance, and otherwise null.</summary>
    public int? Instance { get; internal init; }

    /// <summary>False for a CEC function with generated data, whose results cannot be compared with published ones.</summary>
    public bool IsOfficial { get; internal init; } = true;

    /// <summary>What a reader of its results must be told, such as that the instance is not the official one; or null.</summary>
    public string? Note { get; internal init; }

    /// <summary>Gives an objective of your own the same form as a catalogue problem.</summary>
    /// <param name="id">What to call it.</param>
    /// <param name="objective">An <see cref="ObjectiveAttribute"/> struct.</param>
    /// <param name="space">The variables.</param>
    /// <param name="optimum">The least value, if known.</param>
    public static Problem From<TObjective>(string id, TObjective objective, SearchSpace space, double? optimum = null)
        where TObjective : struct, IObjective
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(id);
        ArgumentNullException.ThrowIfNull(space);
        return new Problem(id, new Landscape(AnyObjective.From(objective), space, optimum, Minimizer: null));
    }

    /// <summary>Runs an algorithm once.</summary>
    /// <inheritdoc cref="Optimizer.Minimize{TObjective}"/>
    public Result Minimize(
        Budget budget = default, long seed = 0, AnyAlgorithm? algorithm = null, SearchOptions? options = null, CancellationToken cancellationToken = default) =>
        _landscape.Objective.Minimize(Space, budget, seed, algorithm, options, cancellationToken);

    /// <summary>Makes an optimizer to run many times, on one thread at a time.</summary>
    public Optimizer CreateOptimizer(AnyAlgorithm algorithm, SearchOptions? options = null) =>
        _landscape.Objective.CreateOptimizer(algorithm, Space, options);

    /// <summary>Evaluates many candidates in SIMD. The draws of a noisy problem are 0.</summary>
    /// <param name="points">One candidate after another.</param>
    /// <param name="values">Receives one value for each candidate, or with several objectives the values of one after another.</param>
    /// <param name="constraints">If given, receives the constraint values of one candidate after another.</param>
    public void Evaluate(ReadOnlySpan<double> points, Span<double> values, Span<double> constraints = default) =>
        _landscape.Objective.Evaluate(points, Dimension, values, constraints);

    /// <summary>Hands the objective struct to generic code, such as <see cref="Kernel"/>'s methods.</summary>
    public TResult Accept<TResult>(IObjectiveVisitor<TResult> visitor)
    {
        ArgumentNullException.ThrowIfNull(visitor);
        return _landscape.Objective.Accept(visitor);
    }

    /// <summary>The id and the dimension.</summary>
    public override string ToString() => Invariant($"{Id}, D = {Dimension}{(IsOfficial ? "" : ", not the official instance")}");
}
