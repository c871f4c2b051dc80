using System.Runtime.CompilerServices;

namespace FastMeta;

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
        storage.Add(this);
    }

    /// <summary>A run samples, starts, and then iterates. Checkpoints hold these numbers, so a new phase goes last.</summary>
    private enum Phase
    {
        /// <summary>The starting population is being evaluated, if the algorithm has asked for one.</summary>
        Sampling,

        /// <summary>The algorithm's own start comes next.</summary>
        Starting,

        BetweenIterations,
        InIteration,

        /// <summary>A detour from the first iteration: the user's start point is being evaluated, since the first batch lacks it.</summary>
        ScoringStart,

        /// <summary>The end of that detour: the first batch comes next.</summary>
        Postponed,
    }

    /// <summary>The algorithm itself. What is changed here after <see cref="Start"/> lasts until the next start.</summary>
    public ref TAlgorithm Algorithm => ref _algorithm;

    internal override Population? Shown => IsOnDetour ? _startAlone : Context.Current ?? Pending.Population;

    private bool IsOnDetour => _phase is Phase.ScoringStart or Phase.Postponed;

    /// <inheritdoc/>
    public override void Start(long evaluations = long.MaxValue, Row? start = null, double radius = 1, double effort = Efforts.Usual)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(radius);
        _algorithm = _reserved;
        _workspace.RefillPopulations();
        Context.Begin(evaluations, start, Math.Min(radius, 1), effort);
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
        if (!search.MirrorsScorer && Pending.Count > 0)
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

    /// <summary>The batches that come before the iterations run by themselves.</summary>
    private Batch ProposeFirst()
    {
        switch (_phase)
        {
            case Phase.Sampling:
                Context.Sample(_workspace.Starters!);
                return _workspace.Starters!;
            case Phase.Postponed:
                _phase = Phase.InIteration;
                return _postponed;
            default:
                Context.BeginIteration(Pending.Population);
                _algorithm.Start(Context);
                _phase = Phase.InIteration;
                return WithStartPointAhead(Propose());
        }
    }

    /// <summary>The result must be no worse than the user's start point, even if the algorithm never proposes it.</summary>
    private Batch WithStartPointAhead(Batch first)
    {
        if (_startAlone is null || Context.StartPoint is not { } start)
        {
            return first;
        }

        bool beginsWithStart = first.Count > 0 && first.Population![first.Start].Span.SequenceEqual(start.Span);
        if (beginsWithStart)
        {
            return first;
        }

        start.CopyTo(_startAlone[0]);
        _postponed = first;
        _phase = Phase.ScoringStart;
        return _startAlone;
    }
}
