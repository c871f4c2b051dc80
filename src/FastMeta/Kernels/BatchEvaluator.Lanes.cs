using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FastMeta.Kernels;

// Turning candidates into lanes, and the kernel's lanes back into values.
internal sealed partial class BatchEvaluator<TObjective>
{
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
                objective.PrepareBatch(
                    Vectors<Vector512<double>>(_x, Dimension), Vectors<Vector512<double>>(_g, Constraints), default, _scratch);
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
                Transpose.ToLanes(
                    points[((first + lane) * stride)..],
                    stride,
                    Math.Min(width, count - lane),
                    used,
                    width,
                    ref Unsafe.Add(ref _x.Start, lane),
                    lanes);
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
            RunKernel<TVector>(
                ref objective, ref results, vectors, isBatch: vectors > 1 || (isPrepared && TObjective.VectorsInFlight == 1));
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
                objective.EvaluateBatch(
                    x, g, draws, MemoryMarshal.CreateSpan(ref Unsafe.As<double, Vector512<double>>(ref results), vectors), _scratch);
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
                objective.EvaluateBatch(
                    x, g, draws, MemoryMarshal.CreateSpan(ref Unsafe.As<double, Vector<double>>(ref results), vectors), _scratch);
                return;
            }

            objective.EvaluateLanes(x, g, draws, _scratch).StoreUnsafe(ref results);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<TVector> Vectors<TVector>(Row row, int count) =>
        MemoryMarshal.CreateSpan(ref Unsafe.As<double, TVector>(ref row.Start), count);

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
