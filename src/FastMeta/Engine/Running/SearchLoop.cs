using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace FastMeta;

/// <summary>
/// The state machine behind both <see cref="Optimizer.Run"/> and ask and tell: <see cref="Next"/> offers points, and
/// <see cref="Take"/> receives their values. A batch may be evaluated in pieces; the algorithm sees only whole ones.
/// </summary>
internal sealed partial class SearchLoop
{
    // An algorithm that proposes nothing this often in a row never will.
    private const int MostEmptyBatches = 100_000;
    private const long PieceBytes = 32 << 20;

    private readonly Storage _storage;
    private readonly Workspace _workspace;
    private readonly Stage _stage;
    private readonly Scorer _scorer;
    private readonly SearchProgress? _progress;
    private readonly Rows _decoded;
    private readonly double[] _best;
    private long _bestDecodedAt;
    private long _observedAt;
    private double _target;
    private bool _hasConverged;
    private StopReason _stop;

    // The points of the pending batch that have their scores, and those that wait for them.
    private int _done;
    private int _left;

    public SearchLoop(AnyAlgorithm algorithm, RunState run)
    {
        FrontRequirements.Check(algorithm, run);
        (Algorithm, Run) = (algorithm, run);
        _storage = new Storage(new MemoryMeter(algorithm.Id, run.Box.Lower.Length));
        _storage.Add(run.Box.Bounds, "box.bounds");
        _workspace = new Workspace(new SearchContext(run, _storage), _storage);
        _stage = algorithm.CreateStage(_workspace, _storage);
        _scorer = new Scorer(run, _stage.Context, _storage);
        run.Answer = new Answer(_scorer.Best, _storage);
        if (run.Options.Noisy == true && !_workspace.HandlesNoise)
        {
            throw new ArgumentException($"The options say that the objective is noisy, but '{algorithm.Id}' would report its luckiest sample. Use auto, or leave Noisy unset.");
        }

        int dimension = run.Box.Variables.Length;
        int largestBatch = _storage.Meter.LargestPopulation;
        long blocksThatFit = PieceBytes / (8L * (dimension + run.Constraints)) / Row.Block;
        LargestPiece = (int)Math.Min(largestBatch, Math.Max(1, blocksThatFit) * Row.Block);
        _decoded = new Rows(LargestPiece, dimension);
        _best = new double[dimension];
        _frontScorer = run.Shape.HasSeveralValues ? new FrontScorer(run, _scorer, _storage, LargestPiece) : null;
        _progress = run.Options.Observer is null ? null : new SearchProgress(this, _stage, _scorer, largestBatch);
    }

    public AnyAlgorithm Algorithm { get; }

    public RunState Run { get; }

    public long Seed { get; private set; }

    /// <summary>The most points that <see cref="Next"/> offers at once.</summary>
    public int LargestPiece { get; }

    public bool HasEnded => _stop != StopReason.None;

    /// <summary>The best point in the user's coordinates; before any evaluation, the middle of the space.</summary>
    public ReadOnlySpan<double> Best
    {
        get
        {
            if (_bestDecodedAt != Run.Evaluations)
            {
                Run.Box.Decode(_scorer.Best, _best);
                _bestDecodedAt = Run.Evaluations;
            }

            return _best;
        }
    }

    public Outcome Outcome => new()
    {
        Value = _scorer.HasUsableValue ? _scorer.Signed(_scorer.BestScore.Value) : double.NaN,
        Evaluations = Run.Evaluations,
        StandardError = Run.Answer.IsNoisy ? Run.Answer.StandardError : null,
        Feasible = _scorer.IsFeasible,
        Violation = Run.Constraints == 0 ? 0 : _scorer.BestScore.Violation,
        Stop = HasRunItsCourse && !_scorer.HasUsableValue ? StopReason.NoUsableValue : _stop,
    };

    private bool HasRunItsCourse => _stop is StopReason.Evaluations or StopReason.Time or StopReason.Converged;

    /// <param name="budget">Already validated.</param>
    /// <param name="seed">The seed of every draw.</param>
    /// <param name="start">A point in the user's coordinates, which is moved onto the space; or empty.</param>
    /// <param name="radius">How far from it to look at first, in box widths.</param>
    /// <param name="began">The <see cref="Stopwatch"/> timestamp from which the time counts.</param>
    public void Begin(in Budget budget, long seed, ReadOnlySpan<double> start, double radius, long began)
    {
        FrontRequirements.Check(budget, Run);
        Row? first = null;
        if (!start.IsEmpty)
        {
            Run.Box.Encode(start, _scorer.Best);
            first = _scorer.Best;
        }

        Run.Evaluations = 0;
        Run.Inheritance = null;
        ResumeNote = null;
        Seed = seed;
        Run.Random.Reseed(seed);
        Run.Pacer.Begin(Run.Box.IsSinglePoint ? budget with { Evaluations = 1 } : budget, _best.Length, began);
        StartAlgorithm(first, radius);
        _scorer.Begin();
        _frontScorer?.Begin();
        _target = budget.Target is { } target ? _scorer.Signed(target) : double.NaN;
        _stop = StopReason.None;
        _bestDecodedAt = -1;
    }

    /// <summary>How many points wait to be evaluated: 0 when the run has ended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next()
    {
        for (int empty = 0; _left == 0 && !HasEnded; empty++)
        {
            Run.Answer.Target = _target;
            _done = 0;
            _left = _stage.Propose().Count;
            if (Run.Inheritance is { } inheritance)
            {
                SkipInherited(inheritance);
            }

            if (_left == 0)
            {
                SkipEmptyBatch(empty);
            }
        }

        return HasEnded ? 0 : (int)Math.Min(Math.Min(_left, LargestPiece), Run.Pacer.Limit - Run.Evaluations);
    }

    /// <summary>The waiting points in the user's coordinates, from row <paramref name="first"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Rows Points(int count, out int first)
    {
        if (!Run.Box.IsIdentity)
        {
            first = 0;
            return Decode(count);
        }

        Batch batch = _stage.Pending;
        first = batch.Start + _done;
        return batch.Population!.Points;
    }

    /// <summary>A copy of the waiting points in the user's coordinates, which lasts until the next copy.</summary>
    public Rows Decode(int count)
    {
        Batch batch = _stage.Pending;
        for (int i = 0; i < count; i++)
        {
            Run.Box.Decode(batch.Population![batch.Start + _done + i], _decoded[i].Span);
        }

        return _decoded;
    }

    /// <summary>Receives the values, and the <see cref="ObjectiveShape.Outputs"/> if there are any, of the first waiting points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Take(ReadOnlySpan<double> values, ReadOnlySpan<double> g)
    {
        Batch batch = _stage.Pending;
        if (_frontScorer is null)
        {
            _scorer.Take(batch.Population!, batch.Start + _done, values, g);
        }
        else
        {
            _frontScorer.Take(batch.Population!, batch.Start + _done, g);
        }

        _done += values.Length;
        _left -= values.Length;

        // The target is tested between batches only, since the size of a piece may depend on the clock.
        bool spent = Run.Evaluations == Run.Pacer.Limit;
        if (_left == 0 || spent)
        {
            EndBatch(_left == 0 ? _stage.Accept() : Step.Partial, spent);
        }
    }

    /// <summary>Ends the run from outside, unless it has ended already.</summary>
    public void End(StopReason reason)
    {
        if (!HasEnded)
        {
            _stop = reason == StopReason.Time && HasReachedTarget ? StopReason.Target : reason;
            Run.Pacer.Halt();
            Observe();
        }
    }

    private bool HasReachedTarget
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _scorer.BestScore.Value <= _target && _scorer.IsFeasible && Run.Answer.IsConvincing;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EndBatch(Step step, bool spent)
    {
        if (HasReachedTarget)
        {
            _stop = StopReason.Target;
        }
        else if (spent || step == Step.Converged)
        {
            _stop = spent && !Run.Box.IsSinglePoint ? StopReason.Evaluations : StopReason.Converged;
        }

        if (HasEnded)
        {
            _hasConverged = step == Step.Converged;
            Run.Pacer.Halt();
        }

        if (_progress is not null && (step == Step.Complete || HasEnded))
        {
            Observe();
        }
    }

    private void StartAlgorithm(Row? first, double radius)
    {
        _stage.Start(long.MaxValue, first, radius);
        _done = 0;
        _left = 0;
        _observedAt = 0;
        _hasConverged = false;
    }

    /// <summary>A checkpoint's members have their scores, but neither the values of their constraints nor those of several objectives.</summary>
    private void SkipInherited(Inheritance inheritance)
    {
        bool needsMoreThanScores = _frontScorer is not null || _stage.Pending.Population?.ConstraintValues is { Length: > 0 };
        if (!needsMoreThanScores)
        {
            _done = inheritance.Recall(_stage.Pending);
            _left -= _done;
        }
    }

    private void SkipEmptyBatch(int inARow)
    {
        if (inARow > MostEmptyBatches)
        {
            throw new InvalidOperationException($"The algorithm '{Algorithm.Id}' keeps proposing empty batches. It should answer Step.Converged.");
        }

        EndBatch(_stage.Accept(), spent: false);
    }

    private void Observe()
    {
        if (_progress is not null && _observedAt != Run.Evaluations)
        {
            _observedAt = Run.Evaluations;
            _progress.Show(_left == 0 ? null : _done);
        }
    }
}
