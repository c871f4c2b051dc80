using System.Runtime.CompilerServices;

namespace FastMeta;

/// <summary>
/// An algorithm at work, with its storage and its own <see cref="SearchContext"/>. The engine drives one; an algorithm can
/// take more from <see cref="Workspace.Stage"/> and pass its own calls on to them.
/// </summary>
internal abstract class Stage
{
    // How many points of the pending batch have their scores, when it is evaluated in parts.
    private int _scored;

    private protected Stage(Workspace workspace) => Context = workspace.Search;

    /// <summary>The stage's own view: its evaluations, share, population and best point since it was last started.</summary>
    public SearchContext Context { get; }

    /// <summary>Its place among the <see cref="SearchContext.Stages"/> of the algorithm that it runs in.</summary>
    public int Number { get; init; }

    /// <summary>The batch last proposed.</summary>
    internal Batch Pending { get; private protected set; }

    /// <summary>The population that an observer sees.</summary>
    internal abstract Population? Shown { get; }

    /// <summary>Begins afresh. The stage's schedules run from 0 to 1 over its allowance.</summary>
    /// <param name="evaluations">The allowance; <see cref="long.MaxValue"/> means all that is left.</param>
    /// <param name="start">A point to start from.</param>
    /// <param name="radius">How far from it to look at first, in box widths.</param>
    public abstract void Start(long evaluations = long.MaxValue, Row? start = null, double radius = 1);

    /// <summary>The algorithm's next batch.</summary>
    public abstract Batch Propose();

    /// <summary>Passes the scores on. The answer is <see cref="Step.Converged"/> also when an iteration has used up the allowance.</summary>
    public abstract Step Accept();

    /// <summary>The points of the pending batch that have no score yet, or else a new batch. Follow it with <see cref="Advance"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Batch Unscored()
    {
        if (_scored == Pending.Count)
        {
            _scored = 0;
            return Propose();
        }

        return new Batch(Pending.Population!, Pending.Start + _scored, Pending.Count - _scored);
    }

    /// <summary>Notes that so many more points have their scores, and accepts the batch once all do.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Step Advance(int count)
    {
        _scored += count;
        return _scored == Pending.Count ? Accept() : Step.Partial;
    }

    internal virtual void Transfer(StateArchive archive) => _scored = archive.CarryOwn(_scored, "stage.scored");

    private protected void DropPending()
    {
        Pending = default;
        _scored = 0;
    }
}

/// <summary>A <see cref="Stage"/> compiled for one algorithm.</summary>
/// <typeparam name="TAlgorithm">The algorithm.</typeparam>
internal sealed class Stage<TAlgorithm> : Stage
    where TAlgorithm : struct, IAlgorithm
{
    private readonly Workspace _workspace;
    private readonly TAlgorithm _reserved;
    private readonly Population? _startAlone;
    private TAlgorithm _algorithm;
    private Batch _postponed;
    private Phase _phase;

    internal Stage(TAlgorithm settings, Workspace workspace, Storage storage)
        : base(workspace)
    {
        settings.Info.Validate(settings);
        _workspace = workspace;
        _algorithm = settings;
        _algorithm.Reserve(workspace);
        _reserved = _algorithm;
        _startAlone = Context.IsOutermost && workspace.Starters is null ? workspace.Population(1) : null;
        storage.Keep(this, "stage");
    }

    // Checkpoints hold these numbers, so a new phase goes last.
    private enum Phase
    {
        Sampling,
        Starting,
        BetweenIterations,
        InIteration,
        ScoringStart,
        Postponed,
    }

    /// <summary>The algorithm itself. What is changed here after <see cref="Start"/> lasts until the next start.</summary>
    public ref TAlgorithm Algorithm => ref _algorithm;

    internal override Population? Shown => _phase >= Phase.ScoringStart ? _startAlone : Context.Current ?? Pending.Population;

    /// <inheritdoc/>
    public override void Start(long evaluations = long.MaxValue, Row? start = null, double radius = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(radius);
        _algorithm = _reserved;
        _workspace.RefillPopulations();
        Context.Begin(evaluations, start, Math.Min(radius, 1));
        Context.Current = _workspace.Starters;
        DropPending();
        _postponed = default;
        _phase = _workspace.Starters is null ? Phase.Starting : Phase.Sampling;
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Batch Propose()
    {
        SearchContext search = Context;
        if (_phase != Phase.InIteration)
        {
            if (_phase != Phase.BetweenIterations)
            {
                return Pending = ProposeFirst();
            }

            search.BeginIteration(Pending.Population);
            _phase = Phase.InIteration;
        }

        Batch batch = _algorithm.Propose(search);
        if (_workspace.ClampsBatches)
        {
            for (int i = 0; i < batch.Count; i++)
            {
                search.Clamp(batch.Population![batch.Start + i]);
            }
        }

        return Pending = batch;
    }

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Step Accept()
    {
        SearchContext search = Context;
        if (!search.IsKeptByEngine && Pending.Count > 0)
        {
            search.Notice(Pending.Population!, Pending.Start, Pending.Count);
        }

        if (_phase == Phase.Sampling)
        {
            _phase = Phase.Starting;
        }
        else if (_phase == Phase.ScoringStart)
        {
            _phase = Phase.Postponed;
            return Step.Partial;
        }
        else
        {
            Step step = _algorithm.Accept(search);
            if (step != Step.Complete)
            {
                return step;
            }

            _phase = Phase.BetweenIterations;
        }

        return search.HasSpentAllowance ? Step.Converged : Step.Complete;
    }

    internal override void Transfer(StateArchive archive)
    {
        base.Transfer(archive);
        _phase = archive.CarryOwn(_phase, "stage.phase");
        Pending = archive.CarryOwn(Pending, "stage.pending");
        _postponed = archive.CarryOwn(_postponed, "stage.postponed");
        Context.Transfer(archive);
        _algorithm.Transfer(archive);
    }

    /// <summary>The starting population, or the algorithm's first batch. The user's start point goes ahead of a batch that lacks it.</summary>
    private Batch ProposeFirst()
    {
        if (_phase == Phase.Sampling)
        {
            Context.Sample(_workspace.Starters!);
            return _workspace.Starters!;
        }

        if (_phase == Phase.Postponed)
        {
            _phase = Phase.InIteration;
            return _postponed;
        }

        Context.BeginIteration(Pending.Population);
        _algorithm.Start(Context);
        _phase = Phase.InIteration;
        Batch first = Propose();
        if (_startAlone is null || Context.StartPoint is not { } start || (first.Count > 0 && first.Population![first.Start].Span.SequenceEqual(start.Span)))
        {
            return first;
        }

        start.CopyTo(_startAlone[0]);
        (_postponed, _phase) = (first, Phase.ScoringStart);
        return _startAlone;
    }
}
