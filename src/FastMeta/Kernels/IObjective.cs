using System.ComponentModel;
using System.Numerics;
using System.Runtime.Intrinsics;
using FastMeta.Kernels;

namespace FastMeta;

/// <summary>What the generator implements on an <see cref="ObjectiveAttribute"/> struct. Use it as a constraint; do not implement it.</summary>
public interface IObjective
{
    /// <summary>Whether the two <c>EvaluateLanes</c> methods exist.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    static virtual bool IsVectorized => false;

    /// <summary>Whether the kernel takes scratch space.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    static virtual bool UsesScratch => false;

    /// <summary>The distribution of each noise parameter.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    static virtual ReadOnlySpan<Distribution> Draws => [];

    /// <summary>The number of constraints, equalities included.</summary>
    int ConstraintCount { get; }

    /// <summary>How many of the last constraints are equalities.</summary>
    int EqualityCount { get; }

    /// <summary>Calls the user's scalar method.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    double EvaluateOne(ReadOnlySpan<double> x, Span<double> g, ReadOnlySpan<double> draws);

    /// <summary>Evaluates one candidate in each lane.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    Vector<double> EvaluateLanes(ReadOnlySpan<Vector<double>> x, Span<Vector<double>> g, ReadOnlySpan<Vector<double>> draws, LaneScratch scratch) =>
        throw new NotSupportedException("This objective has no SIMD kernel.");

    /// <summary>Evaluates one candidate in each lane.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    Vector512<double> EvaluateLanes(ReadOnlySpan<Vector512<double>> x, Span<Vector512<double>> g, ReadOnlySpan<Vector512<double>> draws, LaneScratch scratch) =>
        throw new NotSupportedException("This objective has no SIMD kernel.");
}
