using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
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
internal sealed class BatchEvaluator<TObjective> : BatchEvaluator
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
    public void Evaluate(ref TObjective objective, ReadOnlySpan<double> points, int stride, Span<double> values, Span<double> g, in Noise noise)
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
    public void Evaluate<TVector>(ref TObjective objective, ReadOnlySpan<double> points, int stride, Span<double> values, Span<double> g, in Noise noise)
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
    public void EvaluateScalar(ref TObjective objective, ReadOnlySpan<double> points, int stride, int i, Span<double> values, Span<double> g, in Noise noise)
    {
        values[i] = objective.EvaluateOne(points.Slice(i * stride, Dimension), ClearedConstraints(g, i), DrawsOf(i, noise));
    }

    /// <summary>Runs the kernel's scalar form, which has the bits of the lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void EvaluateAsScalars(ref TObjective objective, ReadOnlySpan<double> points, int stride, Span<double> values, Span<double> g, in Noise noise)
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
    private void RunScalars(ref TObjective objective, ReadOnlySpan<double> points, int stride, Span<double> values, Span<double> g, in Noise noise)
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
            values[i] = objective.EvaluateScalars(points.Slice(i * stride, Dimension), own, TObjective.Draws.IsEmpty ? default : DrawsOf(i, noise), _scratch);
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

    /// <summary>A prologue also runs code that no candidate may reach, so its failure means only that the batch must do without.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryPrepare<TVector>(ref TObjective objective)
        where TVector : struct
    {
        if (_unpreparedBatches > 0)
        {
            _unpreparedBatches--;
            return false;
        }

        _scratch.Reset();
        _scratch.ClearRecord();
        try
        {
            if (typeof(TVector) == typeof(Vector512<double>))
            {
                objective.PrepareBatch(Vectors<Vector512<double>>(_x, Dimension), Vectors<Vector512<double>>(_g, Constraints), default, _scratch);
            }
            else
            {
                objective.PrepareBatch(Vectors<Vector<double>>(_x, Dimension), Vectors<Vector<double>>(_g, Constraints), default, _scratch);
            }

            return true;
        }
        catch (Exception)
        {
            _unpreparedBatches = BatchesAfterFailure;
            return false;
        }
    }

    /// <summary>Lets the scalar method throw the user's own exception, for the first candidate that has one.</summary>
    private void EvaluateOneByOne<TVector>(ref TObjective objective, ReadOnlySpan<double> points, int stride, Span<double> values, Span<double> g, in Noise noise)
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    [SkipLocalsInit]
    private void EvaluateLanes<TVector>(
        ref TObjective objective, ReadOnlySpan<double> points, int stride, int from, int to, Span<double> values, Span<double> g, in Noise noise, bool isPrepared)
        where TVector : struct
    {
        // A kernel's spilled vectors are aligned only if this frame is, and one that straddles two pages slows it by 40%.
        Span<byte> padding = stackalloc byte[Stack.Alignment + Stack.Misalignment()];
        padding[0] = 0;

        // For most objectives the JIT knows the count, and drops the code for constraints.
        bool constrained = objective.ConstraintCount != 0;
        int width = Width<TVector>(), used = Math.Min(Dimension, TObjective.Reach);
        for (int first = from, count; first < to; first += count)
        {
            int vectors = isPrepared ? VectorsFor(to - first, width) : 1;
            int lanes = vectors * width;
            count = Math.Min(lanes, to - first);
            _next = first;
            if (TObjective.UsesScratch)
            {
                _scratch.Candidates = _isCounted ? 0 : count;
            }

            _ = points.Slice((first + count - 1) * stride, Dimension); // The transpose reads unchecked.
            for (int lane = 0; lane < lanes; lane += width)
            {
                Transpose.ToLanes(points[((first + lane) * stride)..], stride, Math.Min(width, count - lane), used, width, ref Unsafe.Add(ref _x.Start, lane), lanes);
            }

            if (constrained)
            {
                _g.Span[..(Constraints * lanes)].Clear();
            }

            if (TObjective.Draws.Length > 0)
            {
                DrawNoise(noise, first, count, lanes);
            }

            ref double results = ref count == lanes ? ref MemoryMarshal.GetReference(values.Slice(first, count)) : ref _values.Start;
            RunKernel<TVector>(ref objective, ref results, vectors, isBatch: vectors > 1 || (isPrepared && TObjective.VectorsInFlight == 1));
            for (int lane = 0; count < lanes && lane < count; lane++)
            {
                values[first + lane] = Unsafe.Add(ref results, lane);
            }

            if (constrained && !g.IsEmpty)
            {
                CopyConstraints(g.Slice(first * Constraints, count * Constraints), count, lanes);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Width<TVector>() => Unsafe.SizeOf<TVector>() / sizeof(double);

    /// <summary>The most vectors that the kernel takes and the candidates need. No vector is ever idle, and no call has over 16 lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int VectorsFor(int candidates, int width) =>
        TObjective.VectorsInFlight == 4 && width < Row.Block && candidates > 3 * width ? 4
        : TObjective.VectorsInFlight >= 2 && candidates > width ? 2
        : 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RunKernel<TVector>(ref TObjective objective, ref double results, int vectors, bool isBatch)
        where TVector : struct
    {
        if (TObjective.UsesScratch)
        {
            _scratch.Reset();
        }

        if (typeof(TVector) == typeof(Vector512<double>))
        {
            Span<Vector512<double>> x = Vectors<Vector512<double>>(_x, Dimension * vectors), g = Vectors<Vector512<double>>(_g, Constraints * vectors);
            var draws = Vectors<Vector512<double>>(_draws, TObjective.Draws.Length * vectors);
            if (TObjective.VectorsInFlight > 0 && isBatch)
            {
                objective.EvaluateBatch(x, g, draws, MemoryMarshal.CreateSpan(ref Unsafe.As<double, Vector512<double>>(ref results), vectors), _scratch);
                return;
            }

            objective.EvaluateLanes(x, g, draws, _scratch).StoreUnsafe(ref results);
        }
        else
        {
            Span<Vector<double>> x = Vectors<Vector<double>>(_x, Dimension * vectors), g = Vectors<Vector<double>>(_g, Constraints * vectors);
            var draws = Vectors<Vector<double>>(_draws, TObjective.Draws.Length * vectors);
            if (TObjective.VectorsInFlight > 0 && isBatch)
            {
                objective.EvaluateBatch(x, g, draws, MemoryMarshal.CreateSpan(ref Unsafe.As<double, Vector<double>>(ref results), vectors), _scratch);
                return;
            }

            objective.EvaluateLanes(x, g, draws, _scratch).StoreUnsafe(ref results);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<TVector> Vectors<TVector>(Row row, int count) => MemoryMarshal.CreateSpan(ref Unsafe.As<double, TVector>(ref row.Start), count);

    private void DrawNoise(in Noise noise, int first, int count, int width)
    {
        for (int k = 0; k < TObjective.Draws.Length; k++)
        {
            for (int lane = 0; lane < width; lane++)
            {
                _draws[k * width + lane] = lane < count ? noise.Draw(first + lane, k, TObjective.Draws[k]) : _draws[k * width + count - 1];
            }
        }
    }

    private void CopyConstraints(Span<double> g, int count, int width)
    {
        ReadOnlySpan<double> lanes = _g.Span;
        for (int lane = 0, next = 0; lane < count; lane++)
        {
            for (int k = 0; k < Constraints; k++)
            {
                g[next++] = lanes[k * width + lane];
            }
        }
    }
}
