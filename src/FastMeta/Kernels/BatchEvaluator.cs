using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FastMeta.Kernels;

/// <summary>Feeds candidates to an objective's kernel, a vector of them at a time. One instance serves one thread.</summary>
internal sealed class BatchEvaluator<TObjective>
    where TObjective : struct, IObjective
{
    private const int ReservedScratchVectors = 512;

    // Each holds a block for each of its entries.
    private readonly Row _x, _g, _draws;
    private readonly LaneScratch _scratch = new();

    public BatchEvaluator(int dimension, int constraints)
    {
        (Dimension, Constraints) = (dimension, constraints);
        int xSize = TObjective.IsVectorized ? checked((dimension + Transpose.Tile) * Row.Block) : 0;
        int gSize = checked(constraints * Row.Block), drawsSize = TObjective.Draws.Length * Row.Block;
        var memory = new Row(checked(xSize + gSize + drawsSize));
        (_x, _g, _draws) = (memory.Part(0, xSize), memory.Part(xSize, gSize), memory.Part(xSize + gSize, drawsSize));
        if (TObjective.UsesScratch)
        {
            _scratch.Reserve(Math.Min(ReservedScratchVectors + 2L * dimension, 1 << 16) * Row.Block);
        }
    }

    public int Dimension { get; }

    public int Constraints { get; }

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
        if (!TObjective.IsVectorized)
        {
            for (int i = 0; i < values.Length; i++)
            {
                EvaluateScalar(ref objective, points, stride, i, values, g, noise);
            }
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
        try
        {
            EvaluateLanes<TVector>(ref objective, points, stride, 0, values.Length, values, g, noise);
            return;
        }
        catch (Exception)
        {
            // A kernel knows only that some lane fails. It has no side effects, so the batch can run again.
        }

        EvaluateOneByOne<TVector>(ref objective, points, stride, values, g, noise);
    }

    /// <summary>Calls the user's own method for candidate <paramref name="i"/>.</summary>
    public void EvaluateScalar(ref TObjective objective, ReadOnlySpan<double> points, int stride, int i, Span<double> values, Span<double> g, in Noise noise)
    {
        Span<double> draws = _draws.Span[..TObjective.Draws.Length];
        for (int k = 0; k < draws.Length; k++)
        {
            draws[k] = noise.Draw(i, k, TObjective.Draws[k]);
        }

        Span<double> own = g.IsEmpty ? _g.Span[..Constraints] : g.Slice(i * Constraints, Constraints);
        own.Clear();
        values[i] = objective.EvaluateOne(points.Slice(i * stride, Dimension), own, draws);
    }

    /// <summary>Lets the scalar method throw the user's own exception, for the first candidate that has one.</summary>
    private void EvaluateOneByOne<TVector>(ref TObjective objective, ReadOnlySpan<double> points, int stride, Span<double> values, Span<double> g, in Noise noise)
        where TVector : struct
    {
        for (int i = 0; i < values.Length; i++)
        {
            try
            {
                EvaluateLanes<TVector>(ref objective, points, stride, i, i + 1, values, g, noise);
            }
            catch (Exception)
            {
                EvaluateScalar(ref objective, points, stride, i, values, g, noise);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    [SkipLocalsInit]
    private void EvaluateLanes<TVector>(ref TObjective objective, ReadOnlySpan<double> points, int stride, int from, int to, Span<double> values, Span<double> g, in Noise noise)
        where TVector : struct
    {
        // A kernel's spilled vectors are aligned only if this frame is, and one that straddles two pages slows it by 40%.
        Span<byte> padding = stackalloc byte[Stack.Alignment + Stack.Misalignment()];
        padding[0] = 0;

        // For most objectives the JIT knows the count, and drops the code for constraints.
        bool constrained = objective.ConstraintCount != 0;
        int width = Unsafe.SizeOf<TVector>() / sizeof(double);
        for (int first = from; first < to; first += width)
        {
            int count = Math.Min(width, to - first);
            _ = points.Slice((first + count - 1) * stride, Dimension); // The transpose reads unchecked.
            Transpose.ToLanes(points[(first * stride)..], stride, count, Dimension, width, ref _x.Start);
            if (constrained)
            {
                _g.Span.Clear();
            }

            if (TObjective.Draws.Length > 0)
            {
                DrawNoise(noise, first, count, width);
            }

            TVector result = RunKernel<TVector>(ref objective);
            if (count == width)
            {
                Unsafe.WriteUnaligned(ref Unsafe.As<double, byte>(ref MemoryMarshal.GetReference(values.Slice(first, width))), result);
            }
            else if (count == 1)
            {
                values[first] = typeof(TVector) == typeof(Vector512<double>)
                    ? Unsafe.BitCast<TVector, Vector512<double>>(result).ToScalar()
                    : Unsafe.BitCast<TVector, Vector<double>>(result).ToScalar();
            }
            else
            {
                Unsafe.As<double, TVector>(ref _x.Start) = result;
                for (int lane = 0; lane < count; lane++)
                {
                    values[first + lane] = _x[lane];
                }
            }

            if (constrained && !g.IsEmpty)
            {
                CopyConstraints(g.Slice(first * Constraints, count * Constraints), count, width);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private TVector RunKernel<TVector>(ref TObjective objective)
        where TVector : struct
    {
        if (TObjective.UsesScratch)
        {
            _scratch.Mark = 0;
        }

        int draws = TObjective.Draws.Length;
        return typeof(TVector) == typeof(Vector512<double>)
            ? Unsafe.BitCast<Vector512<double>, TVector>(objective.EvaluateLanes(
                Vectors<Vector512<double>>(_x, Dimension), Vectors<Vector512<double>>(_g, Constraints), Vectors<Vector512<double>>(_draws, draws), _scratch))
            : Unsafe.BitCast<Vector<double>, TVector>(objective.EvaluateLanes(
                Vectors<Vector<double>>(_x, Dimension), Vectors<Vector<double>>(_g, Constraints), Vectors<Vector<double>>(_draws, draws), _scratch));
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
