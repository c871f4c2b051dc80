namespace FastMeta;

/// <summary>Several objectives given as one lambda. It is called once for each candidate, without SIMD.</summary>
public readonly struct MultiFunctionObjective : IObjective
{
    private readonly Action<ReadOnlySpan<double>, Span<double>>? _plain;
    private readonly Action<ReadOnlySpan<double>, Span<double>, Span<double>>? _constrained;
    private readonly int _constraints;

    /// <summary>Objectives with no constraints.</summary>
    /// <param name="function">Takes x, and writes f.</param>
    /// <param name="objectives">The length of f.</param>
    public MultiFunctionObjective(Action<ReadOnlySpan<double>, Span<double>> function, int objectives)
    {
        ArgumentNullException.ThrowIfNull(function);
        (_plain, ObjectiveCount) = (function, objectives);
    }

    /// <summary>Objectives with constraints. A point is feasible when each is at most 0.</summary>
    /// <param name="function">Takes x, and writes f and g.</param>
    /// <param name="objectives">The length of f.</param>
    /// <param name="constraints">The length of g.</param>
    /// <param name="equalities">How many of the last entries of g must be 0 instead.</param>
    public MultiFunctionObjective(Action<ReadOnlySpan<double>, Span<double>, Span<double>> function, int objectives, int constraints, int equalities = 0)
    {
        ArgumentNullException.ThrowIfNull(function);
        (_constrained, ObjectiveCount, _constraints, EqualityCount) = (function, objectives, constraints, equalities);
    }

    static bool IObjective.HasSeveralValues => true;

    /// <inheritdoc/>
    public int ObjectiveCount { get; }

    /// <inheritdoc/>
    public int EqualityCount { get; }

    int IObjective.ConstraintCount => _constraints + ObjectiveCount;

    double IObjective.EvaluateOne(ReadOnlySpan<double> x, Span<double> g, ReadOnlySpan<double> draws)
    {
        Span<double> f = g[_constraints..];
        _plain?.Invoke(x, f);
        _constrained?.Invoke(x, f, g[.._constraints]);
        return f[0];
    }
}
