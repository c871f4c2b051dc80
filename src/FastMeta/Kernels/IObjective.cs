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

    /// <summary>How many of a candidate's first numbers the kernel can use. The others need not be put into lanes.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    static virtual int Reach => int.MaxValue;

    /// <summary>The most vectors that <c>EvaluateBatch</c> takes: 1, 2, or 4 with 2 as well. It is 0 if there is no such method.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    static virtual int VectorsInFlight => 0;

    /// <summary>Whether <c>PrepareBatch</c> must run before <c>EvaluateBatch</c>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    static virtual bool PreparesBatches => false;

    /// <summary>Whether <see cref="EvaluateScalars"/> exists, and is faster than lanes.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    static virtual bool PrefersScalars => false;

    /// <summary>Whether it was compiled without optimization, and so may be stepped through.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    static virtual bool IsDebugBuild => false;

    /// <summary>Whether it may only stand for another objective, which is <see cref="HeldKernel"/>.</summary>
    internal static virtual bool MayHoldKernel => false;

    internal FunctionKernel? HeldKernel => null;

    /// <summary>The distribution of each noise parameter.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    static virtual ReadOnlySpan<Distribution> Draws => [];

    /// <summary>Whether it has several values. It then writes them to the end of <c>g</c>, after the constraints, and returns the first.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    static virtual bool HasSeveralValues => false;

    /// <summary>The number of values.</summary>
    int ObjectiveCount => 1;

    /// <summary>The length of <c>g</c>: the number of constraints, equalities included, plus that of the values if there are several.</summary>
    int ConstraintCount { get; }

    /// <summary>How many of the last constraints are equalities.</summary>
    int EqualityCount { get; }

    /// <summary>Calls the user's scalar method.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    double EvaluateOne(ReadOnlySpan<double> x, Span<double> g, ReadOnlySpan<double> draws);

    /// <summary>Evaluates one candidate in each lane.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    Vector<double> EvaluateLanes(
        ReadOnlySpan<Vector<double>> x, Span<Vector<double>> g, ReadOnlySpan<Vector<double>> draws, LaneScratch scratch) =>
        throw new NotSupportedException("This objective has no SIMD kernel.");

    /// <summary>Evaluates one candidate in each lane.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    Vector512<double> EvaluateLanes(
        ReadOnlySpan<Vector512<double>> x, Span<Vector512<double>> g, ReadOnlySpan<Vector512<double>> draws, LaneScratch scratch) =>
        throw new NotSupportedException("This objective has no SIMD kernel.");

    /// <summary>Evaluates one candidate, with the bits of the lanes.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    double EvaluateScalars(ReadOnlySpan<double> x, Span<double> g, ReadOnlySpan<double> draws, LaneScratch scratch) =>
        throw new NotSupportedException("This objective has no such kernel.");

    /// <summary>Does the work that is the same for every candidate of a batch. It uses only the lengths of the spans.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    void PrepareBatch(ReadOnlySpan<Vector<double>> x, Span<Vector<double>> g, ReadOnlySpan<Vector<double>> draws, LaneScratch scratch) =>
        throw new NotSupportedException("This objective has no such kernel.");

    /// <summary>The same for <see cref="Vector512"/>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    void PrepareBatch(
        ReadOnlySpan<Vector512<double>> x, Span<Vector512<double>> g, ReadOnlySpan<Vector512<double>> draws, LaneScratch scratch) =>
        throw new NotSupportedException("This objective has no such kernel.");

    /// <summary>Evaluates as many vectors of a prepared batch as there are values. Each entry of the other spans is that many vectors.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    void EvaluateBatch(
        ReadOnlySpan<Vector<double>> x, Span<Vector<double>> g, ReadOnlySpan<Vector<double>> draws, Span<Vector<double>> values,
        LaneScratch scratch) =>
        throw new NotSupportedException("This objective has no such kernel.");

    /// <summary>The same for <see cref="Vector512"/>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    void EvaluateBatch(
        ReadOnlySpan<Vector512<double>> x, Span<Vector512<double>> g, ReadOnlySpan<Vector512<double>> draws,
        Span<Vector512<double>> values, LaneScratch scratch) =>
        throw new NotSupportedException("This objective has no such kernel.");
}
