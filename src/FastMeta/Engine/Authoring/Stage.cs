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
    /// <param name="effort">How thorough to be: see <see cref="Efforts"/>.</param>
    public abstract void Start(long evaluations = long.MaxValue, Row? start = null, double radius = 1, double effort = Efforts.Usual);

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
