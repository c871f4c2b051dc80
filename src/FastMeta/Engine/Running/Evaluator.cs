using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FastMeta.Kernels;

namespace FastMeta;

/// <summary>Evaluates rows of points for the engine, into buffers of its own.</summary>
internal abstract class Evaluator(SearchLoop loop)
{
    public double[] Values { get; } = new double[loop.LargestPiece];

    /// <summary>Each point's <see cref="ObjectiveShape.Outputs"/>.</summary>
    public double[] Outputs { get; } = new double[loop.LargestPiece * loop.Run.Shape.Outputs];

    public int Threads { get; protected init; }

    /// <summary>The number of points that cost no more than one.</summary>
    public abstract int Grain { get; }

    public abstract bool IsVectorized { get; }

    /// <summary>Forgets what an earlier run showed, so that no run depends on the one before.</summary>
    public abstract void BeginRun();

    /// <summary>Evaluates <paramref name="count"/> waiting points, the first being number <paramref name="offset"/> of those that start at row <paramref name="first"/>.</summary>
    public abstract void Evaluate(int thread, Rows points, int first, int offset, int count);
}

/// <summary>The evaluator compiled for one objective.</summary>
internal sealed class Evaluator<TObjective> : Evaluator
    where TObjective : struct, IObjective
{
    private readonly SearchLoop _loop;
    private readonly BatchEvaluator<TObjective>[] _kernels;
    private readonly StrongBox<TObjective> _objective;
    private readonly int _outputs;

    public Evaluator(SearchLoop loop, StrongBox<TObjective> objective)
        : base(loop)
    {
        (_loop, _objective) = (loop, objective);
        _outputs = loop.Run.Shape.Outputs;

        // A thread with no share of the largest batch would only take memory.
        int threads = Math.Clamp((loop.LargestPiece + Grain - 1) / Grain, 1, loop.Run.Options.Threads);
        _kernels = new BatchEvaluator<TObjective>[Threads = threads];
        for (int thread = 0; thread < threads; thread++)
        {
            _kernels[thread] = new BatchEvaluator<TObjective>(loop.Run.Box.Variables.Length, loop.Run.Shape.Outputs);
            _kernels[thread].BeginRun(objective.Value);
        }
    }

    public override int Grain => HasKernel ? LaneCount : 1;

    public override bool IsVectorized => HasKernel && !Array.Exists(_kernels, kernel => kernel.HasGivenUp);

    private static int LaneCount => Vector512.IsHardwareAccelerated ? Vector512<double>.Count : Vector<double>.Count;

    private bool HasKernel => TObjective.MayHoldKernel ? _objective.Value.HeldKernel?.IsVectorized == true : TObjective.IsVectorized;

    public override void BeginRun()
    {
        foreach (var kernel in _kernels)
        {
            kernel.BeginRun(_objective.Value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Evaluate(int thread, Rows points, int first, int offset, int count)
    {
        RunState run = _loop.Run;
        _kernels[thread].Evaluate(
            ref _objective.Value,
            points.All[((first + offset) * points.Stride)..],
            points.Stride,
            Values.AsSpan(offset, count),
            Outputs.AsSpan(offset * _outputs, count * _outputs),
            new Noise(_loop.Seed, run.Evaluations + offset));
    }
}
