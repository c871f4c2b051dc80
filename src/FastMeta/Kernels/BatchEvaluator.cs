using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FastMeta.Kernels;

/// <summary>An evaluator for some objective.</summary>
internal abstract class BatchEvaluator
{
    /// <summary>Whether the kernel has found that it does not suit the data, so that the source does the rest of the run.</summary>
    public bool HasGivenUp { get; set; }

    /// <summary>Whether the source must run too, so that a breakpoint in it is hit.</summary>
    internal static bool IsBeingDebugged
    {
        get => field || Debugger.IsAttached;
        set;
    }
}

internal sealed class KernelGaveUpException() : Exception("The kernel does not suit this data.");

/// <summary>Feeds candidates to an objective's kernel, as many vectors at a time as it takes. One instance serves one thread.</summary>
internal sealed partial class BatchEvaluator<TObjective> : BatchEvaluator
    where TObjective : struct, IObjective
{
    private const int ReservedScratchVectors = 512;

    /// <summary>After a prologue has thrown, so many batches go without one. An exception takes longer than it could save.</summary>
    private const int BatchesAfterFailure = 1000;

    // Each holds a block for each entry and each vector in flight.
    private readonly Row _x, _g, _draws, _values;
    private readonly LaneScratch _scratch = new();
    private int _unpreparedBatches;

    /// <summary>The first candidate that has no value yet. Those before it must not run again, since they may have been counted.</summary>
    private int _next;

    /// <summary>Whether the source has already counted the batch's candidates.</summary>
    private bool _isCounted;

    /// <summary>For the kernel that the objective holds.</summary>
    private BatchEvaluator? _inner;

    public BatchEvaluator(int dimension, int constraints)
    {
        (Dimension, Constraints) = (dimension, constraints);
        int entry = Math.Clamp(TObjective.VectorsInFlight, 1, 2) * Row.Block;
        int xSize = TObjective.IsVectorized ? checked((dimension + Transpose.Tile) * entry) : 0;
        int gSize = checked(constraints * entry), drawsSize = TObjective.Draws.Length * entry;
        var memory = new Row(checked(xSize + gSize + drawsSize + entry));
        _x = memory.Part(0, xSize);
        _g = memory.Part(xSize, gSize);
        _draws = memory.Part(xSize + gSize, drawsSize);
        _values = memory.Part(xSize + gSize + drawsSize, entry);
        if (TObjective.UsesScratch)
        {
            _scratch.Reserve(Math.Min(ReservedScratchVectors + 2L * dimension, 1 << 16) * entry);
        }

        if (TObjective.PreparesBatches)
        {
            _scratch.GrowRecord();
        }
    }

    public int Dimension { get; }

    public int Constraints { get; }

    /// <summary>Forgets an earlier run. It allocates only for a held kernel of a new type.</summary>
    public void BeginRun(in TObjective objective)
    {
        HasGivenUp = false;
        if (TObjective.MayHoldKernel && objective.HeldKernel is { } held)
        {
            _inner = held.EvaluatorLike(_inner, Dimension, Constraints);
            _inner.HasGivenUp = false;
        }
    }

    /// <summary>Evaluates as many candidates as <paramref name="values"/> has room for.</summary>
    /// <param name="objective">By reference, since an objective that runs as scalar code may change itself.</param>
    /// <param name="points">Candidate i starts at i * <paramref name="stride"/>.</param>
    /// <param name="stride">At least the dimension.</param>
    /// <param name="values">Receives each candidate's value.</param>
    /// <param name="g">Receives each candidate's constraints, one candidate after another; or is empty.</param>
    /// <param name="noise">The draws of a noisy objective.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Evaluate(
        ref TObjective objective, ReadOnlySpan<double> points, int stride, Span<double> values, Span<double> g, in Noise noise)
    {
        if (TObjective.MayHoldKernel && objective.HeldKernel is { } held)
        {
            held.Evaluate(_inner ??= held.EvaluatorLike(null, Dimension, Constraints), points, stride, values, g, noise);
            HasGivenUp = _inner.HasGivenUp;
            return;
        }

        // Under a debugger the kernel still gives the values, so that the search is the same.
        _isCounted = TObjective.IsDebugBuild && IsBeingDebugged;
        bool needsSource = !TObjective.IsVectorized || HasGivenUp;
        for (int i = 0; (needsSource || _isCounted) && i < values.Length; i++)
        {
            EvaluateScalar(ref objective, points, stride, i, values, g, noise);
        }

        if (needsSource)
        {
            return;
        }

        if (TObjective.PrefersScalars)
        {
            EvaluateAsScalars(ref objective, points, stride, values, g, noise);
        }
        else if (Vector512.IsHardwareAccelerated)
        {
            Evaluate<Vector512<double>>(ref objective, points, stride, values, g, noise);
        }
        else
        {
            Evaluate<Vector<double>>(ref objective, points, stride, values, g, noise);
        }
    }

    /// <summary>Evaluates at one width, whatever the hardware prefers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate<TVector>(
        ref TObjective objective, ReadOnlySpan<double> points, int stride, Span<double> values, Span<double> g, in Noise noise)
        where TVector : struct
    {
        bool isPrepared = !TObjective.PreparesBatches || (values.Length > Width<TVector>() && TryPrepare<TVector>(ref objective));
        try
        {
            EvaluateLanes<TVector>(ref objective, points, stride, 0, values.Length, values, g, noise, isPrepared);
            return;
        }
        catch (Exception)
        {
            // A kernel knows only that some lane fails. It changes nothing before its end, so those lanes can run again.
        }

        EvaluateOneByOne<TVector>(ref objective, points, stride, values, g, noise);
    }

    /// <summary>Calls the user's own method for candidate <paramref name="i"/>.</summary>
    public void EvaluateScalar(
        ref TObjective objective, ReadOnlySpan<double> points, int stride, int i, Span<double> values, Span<double> g, in Noise noise)
    {
        values[i] = objective.EvaluateOne(points.Slice(i * stride, Dimension), ClearedConstraints(g, i), DrawsOf(i, noise));
    }

    /// <summary>Runs the kernel's scalar form, which has the bits of the lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EvaluateAsScalars(
        ref TObjective objective, ReadOnlySpan<double> points, int stride, Span<double> values, Span<double> g, in Noise noise)
    {
        try
        {
            RunScalars(ref objective, points, stride, values, g, noise);
            return;
        }
        catch (Exception)
        {
            // As with lanes, only the source knows the exception.
        }

        EvaluateOneByOne<Vector<double>>(ref objective, points, stride, values, g, noise);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void RunScalars(
        ref TObjective objective, ReadOnlySpan<double> points, int stride, Span<double> values, Span<double> g, in Noise noise)
    {
        for (int i = 0; i < values.Length; i++)
        {
            _next = i;
            if (TObjective.UsesScratch)
            {
                _scratch.Reset();
                _scratch.Candidates = _isCounted ? 0 : 1;
            }

            Span<double> own = objective.ConstraintCount == 0 ? default : ClearedConstraints(g, i);
            values[i] = objective.EvaluateScalars(
                points.Slice(i * stride, Dimension), own, TObjective.Draws.IsEmpty ? default : DrawsOf(i, noise), _scratch);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> DrawsOf(int candidate, in Noise noise)
    {
        Span<double> draws = _draws.Span[..TObjective.Draws.Length];
        for (int k = 0; k < draws.Length; k++)
        {
            draws[k] = noise.Draw(candidate, k, TObjective.Draws[k]);
        }

        return draws;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> ClearedConstraints(Span<double> g, int candidate)
    {
        Span<double> own = g.IsEmpty ? _g.Span[..Constraints] : g.Slice(candidate * Constraints, Constraints);
        own.Clear();
        return own;
    }

    /// <summary>Lets the scalar method throw the user's own exception, for the first candidate that has one.</summary>
    private void EvaluateOneByOne<TVector>(
        ref TObjective objective, ReadOnlySpan<double> points, int stride, Span<double> values, Span<double> g, in Noise noise)
        where TVector : struct
    {
        for (int i = _next; i < values.Length; i++)
        {
            try
            {
                if (!HasGivenUp)
                {
                    EvaluateLanes<TVector>(ref objective, points, stride, i, i + 1, values, g, noise, isPrepared: false);
                    continue;
                }
            }
            catch (Exception fault)
            {
                HasGivenUp = fault is KernelGaveUpException;
            }

            if (!_isCounted)
            {
                EvaluateScalar(ref objective, points, stride, i, values, g, noise);
            }
        }
    }
}
