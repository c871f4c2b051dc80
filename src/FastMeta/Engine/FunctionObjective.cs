using System.Runtime.CompilerServices;
using FastMeta.Kernels;

namespace FastMeta;

/// <summary>
/// An objective given as a delegate or as an <see cref="ObjectiveAttribute"/> class. A delegate runs in SIMD only if it is passed
/// straight to the optimizer, and is otherwise called once for each candidate.
/// </summary>
public readonly struct FunctionObjective : IObjective
{
    private readonly Delegate? _function;
    private readonly FunctionKernel? _kernel;

    /// <summary>An objective with no constraints.</summary>
    public FunctionObjective(Func<ReadOnlySpan<double>, double> function)
        : this((Delegate)function, 0, 0)
    {
    }

    /// <summary>An objective that takes an array. The array is reused for the next candidate, so copy it to keep it.</summary>
    public FunctionObjective(in Func<double[], double> function)
        : this((Delegate)function, 0, 0)
    {
    }

    /// <summary>An objective that also writes its constraints to its second argument. A point is feasible when each is at most 0.</summary>
    /// <param name="function">Takes x and g, and returns the value.</param>
    /// <param name="constraints">The length of g.</param>
    /// <param name="equalities">How many of the last entries of g must be 0 instead.</param>
    public FunctionObjective(Func<ReadOnlySpan<double>, Span<double>, double> function, int constraints, int equalities = 0)
        : this((Delegate)function, constraints, equalities)
    {
    }

    /// <summary>An object of an <see cref="ObjectiveAttribute"/> class.</summary>
    [OverloadResolutionPriority(-1)]
    public FunctionObjective(IObjectiveClass objective)
    {
        ArgumentNullException.ThrowIfNull(objective);
        _kernel = objective.Kernel;
        if (_kernel.HasSeveralValues)
        {
            throw new ArgumentException("This objective has several values. Call Optimizer.FindFront.", nameof(objective));
        }

        ConstraintCount = _kernel.Objective.ConstraintCount;
        EqualityCount = _kernel.Objective.EqualityCount;
    }

    internal FunctionObjective(Delegate function, int constraints, int equalities)
    {
        ArgumentNullException.ThrowIfNull(function);
        (_function, ConstraintCount, EqualityCount) = (function, constraints, equalities);
        _kernel = FunctionKernel.For(function, new(Objectives: 1, constraints, equalities));
    }

    static bool IObjective.MayHoldKernel => true;

    /// <inheritdoc/>
    public int ConstraintCount { get; }

    /// <inheritdoc/>
    public int EqualityCount { get; }

    FunctionKernel? IObjective.HeldKernel => _kernel;

    double IObjective.EvaluateOne(ReadOnlySpan<double> x, Span<double> g, ReadOnlySpan<double> draws) => _function switch
    {
        Func<ReadOnlySpan<double>, double> plain => plain(x),
        Func<ReadOnlySpan<double>, Span<double>, double> constrained => constrained(x, g),
        null => _kernel?.Objective.EvaluateOne(x, g, draws)
            ?? throw new InvalidOperationException("This FunctionObjective was made without a function."),
        _ => EvaluateOnArray(x, g),
    };

    private double EvaluateOnArray(ReadOnlySpan<double> x, Span<double> g)
    {
        using var candidate = new CandidateArray(x);
        return _function is Func<double[], double> plain
            ? plain(candidate.Numbers)
            : ((Func<double[], Span<double>, double>)_function!)(candidate.Numbers, g);
    }
}
