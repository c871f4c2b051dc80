namespace FastMeta;

/// <summary>An objective given as a lambda. It is called once for each candidate, without SIMD.</summary>
public readonly struct FunctionObjective : IObjective
{
    private readonly Func<ReadOnlySpan<double>, double>? _plain;
    private readonly Func<ReadOnlySpan<double>, Span<double>, double>? _constrained;

    /// <summary>An objective with no constraints.</summary>
    public FunctionObjective(Func<ReadOnlySpan<double>, double> function)
    {
        ArgumentNullException.ThrowIfNull(function);
        _plain = function;
    }

    /// <summary>An objective that also writes its constraints to its second argument. A point is feasible when each is at most 0.</summary>
    /// <param name="function">Takes x and g, and returns the value.</param>
    /// <param name="constraints">The length of g.</param>
    /// <param name="equalities">How many of the last entries of g must be 0 instead.</param>
    public FunctionObjective(Func<ReadOnlySpan<double>, Span<double>, double> function, int constraints, int equalities = 0)
    {
        ArgumentNullException.ThrowIfNull(function);
        (_constrained, ConstraintCount, EqualityCount) = (function, constraints, equalities);
    }

    /// <inheritdoc/>
    public int ConstraintCount { get; }

    /// <inheritdoc/>
    public int EqualityCount { get; }

    double IObjective.EvaluateOne(ReadOnlySpan<double> x, Span<double> g, ReadOnlySpan<double> draws) =>
        _plain is not null ? _plain(x)
        : _constrained is not null ? _constrained(x, g)
        : throw new InvalidOperationException("This FunctionObjective was made without a function.");
}
