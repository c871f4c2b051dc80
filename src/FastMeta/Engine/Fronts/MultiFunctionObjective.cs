using FastMeta.Kernels;

namespace FastMeta;

/// <summary>
/// Several objectives given as one delegate, or as an <see cref="ObjectiveAttribute"/> class. A delegate runs in SIMD only if it is
/// passed straight to the optimizer, and is otherwise called once for each candidate.
/// </summary>
public readonly struct MultiFunctionObjective : IObjective
{
    private readonly Delegate? _function;
    private readonly FunctionKernel? _kernel;
    private readonly int _constraints;

    /// <summary>Objectives with no constraints.</summary>
    /// <param name="function">Takes x, and writes f.</param>
    /// <param name="objectives">The length of f.</param>
    public MultiFunctionObjective(Action<ReadOnlySpan<double>, Span<double>> function, int objectives)
        : this(function, new OutputCounts(objectives, 0, 0))
    {
    }

    /// <summary>Objectives with constraints. A point is feasible when each is at most 0.</summary>
    /// <param name="function">Takes x, and writes f and g.</param>
    /// <param name="objectives">The length of f.</param>
    /// <param name="constraints">The length of g.</param>
    /// <param name="equalities">How many of the last entries of g must be 0 instead.</param>
    public MultiFunctionObjective(
        Action<ReadOnlySpan<double>, Span<double>, Span<double>> function, int objectives, int constraints, int equalities = 0)
        : this(function, new OutputCounts(objectives, constraints, equalities))
    {
    }

    /// <summary>An object of an <see cref="ObjectiveAttribute"/> class with a property <c>Objectives</c>.</summary>
    public MultiFunctionObjective(IObjectiveClass objective)
    {
        ArgumentNullException.ThrowIfNull(objective);
        _kernel = objective.Kernel;
        if (!_kernel.HasSeveralValues)
        {
            throw new ArgumentException(
                "This objective returns one value, so it has no front. Call Optimizer.Minimize.", nameof(objective));
        }

        ObjectiveCount = _kernel.Objective.ObjectiveCount;
        EqualityCount = _kernel.Objective.EqualityCount;
        _constraints = _kernel.Objective.ConstraintCount - ObjectiveCount;
    }

    internal MultiFunctionObjective(Delegate function, OutputCounts counts)
    {
        ArgumentNullException.ThrowIfNull(function);
        _function = function;
        _kernel = FunctionKernel.For(function, counts);
        (ObjectiveCount, _constraints, EqualityCount) = counts;
    }

    static bool IObjective.HasSeveralValues => true;

    static bool IObjective.MayHoldKernel => true;

    /// <inheritdoc/>
    public int ObjectiveCount { get; }

    /// <inheritdoc/>
    public int EqualityCount { get; }

    int IObjective.ConstraintCount => _constraints + ObjectiveCount;

    FunctionKernel? IObjective.HeldKernel => _kernel;

    double IObjective.EvaluateOne(ReadOnlySpan<double> x, Span<double> g, ReadOnlySpan<double> draws)
    {
        if (_function is null)
        {
            return _kernel?.Objective.EvaluateOne(x, g, draws)
                ?? throw new InvalidOperationException("This MultiFunctionObjective was made without a function.");
        }

        Call(x, g[_constraints..], g[.._constraints]);
        return g[_constraints];
    }

    private void Call(ReadOnlySpan<double> x, Span<double> f, Span<double> g)
    {
        switch (_function)
        {
            case Action<ReadOnlySpan<double>, Span<double>> plain:
                plain(x, f);
                return;
            case Action<ReadOnlySpan<double>, Span<double>, Span<double>> constrained:
                constrained(x, f, g);
                return;
        }

        using var candidate = new CandidateArray(x);
        (_function as Action<double[], Span<double>>)?.Invoke(candidate.Numbers, f);
        (_function as Action<double[], Span<double>, Span<double>>)?.Invoke(candidate.Numbers, f, g);
    }
}
