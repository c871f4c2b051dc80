using System.Diagnostics;
using static System.FormattableString;

namespace FastMeta;

internal sealed partial class SearchLoop
{
    /// <summary>Why the last <see cref="Load"/> went on from the portable part, if it did.</summary>
    public string? ResumeNote { get; private set; }

    private Allowance Allowance => new(Run.Pacer.Limit, Run.Pacer.Seconds, _target);

    public void Save(Stream checkpoint)
    {
        ArgumentNullException.ThrowIfNull(checkpoint);
        var best = new Member(_scorer.Best.Span.ToArray(), _scorer.BestScore);
        List<Member> members = [.. ScoredMembers(), .. Run.Inheritance?.Waiting ?? []];
        var portable = new PortablePart(Seed, Allowance, Run.Evaluations, Run.Pacer.Spent(HasEnded), _stop, best, members);
        SavedState state = StateArchive.Save(_storage, Transfer);
        SearchIdentity identity = SearchIdentity.Of(Algorithm, Run);
        var saved = new Checkpoint(identity, Algorithm.Revision, portable, state, Run.Inheritance) { Front = SaveFront() };
        saved.Write(checkpoint);
    }

    /// <summary>Everything that can refuse a checkpoint comes before anything is overwritten.</summary>
    /// <param name="checkpoint">Of any format.</param>
    /// <param name="budget">A total that replaces the saved one.</param>
    public void Load(Stream checkpoint, Budget? budget)
    {
        ArgumentNullException.ThrowIfNull(checkpoint);
        SavedState own = StateArchive.Save(_storage, Transfer);
        Checkpoint saved = Checkpoint.Read(checkpoint, Algorithm, Run, own);
        PortablePart portable = saved.Portable;
        Allowance allowance = budget is { } given ? AllowanceOf(given, portable.Evaluations) : portable.Allowance;

        Begin(default, portable.Seed, start: default, radius: 1, Stopwatch.GetTimestamp());
        Run.Evaluations = portable.Evaluations;
        string? obstacle = RestoreState(saved, allowance, own);
        Run.Pacer.Resume(allowance, portable.Seconds);
        if (obstacle is not null)
        {
            RestartFrom(portable);
            ResumeNote = Invariant($"{obstacle} The search goes on from its best point and members after {portable.Evaluations} evaluations, and may end elsewhere than an unbroken run.");
        }

        _scorer.Restore(portable.Best);
        _frontScorer?.Inherited = obstacle is null ? saved.Front!.Inherited : saved.Front!.Members;
        _target = allowance.Target;
        _hasConverged |= portable.Stop == StopReason.Converged;
        bool wasInterrupted = portable.Stop is StopReason.Cancelled or StopReason.Observer;
        _stop = wasInterrupted ? StopReason.None : portable.Stop;
        if (allowance != portable.Allowance)
        {
            _stop = StopUnder(allowance, portable.Seconds);
        }
    }

    private Allowance AllowanceOf(Budget budget, long spent)
    {
        Budget.Validate(budget);
        FrontRequirements.Check(budget, Run);
        long limit = Run.Box.IsSinglePoint ? 1 : budget.EvaluationLimit(_best.Length);
        if (limit < spent)
        {
            throw new ArgumentException(
                Invariant($"The budget allows {limit} evaluations, and the checkpoint has made {spent}. Give the total, with those already made."),
                nameof(budget));
        }

        return new Allowance(limit, budget.Time?.TotalSeconds ?? double.PositiveInfinity, _scorer.Signed(budget.Target ?? double.NaN));
    }

    /// <summary>Loads the state of the engine and the algorithm, or says what stands in the way.</summary>
    private string? RestoreState(Checkpoint saved, Allowance allowance, SavedState own)
    {
        if (saved.Revision != Algorithm.Revision)
        {
            return Invariant($"The checkpoint is from revision {saved.Revision} of '{Algorithm.Id}', and this is revision {Algorithm.Revision}.");
        }

        Allowance before = saved.Portable.Allowance;
        if (_workspace.ShrinksWithBudget && (allowance.Evaluations > before.Evaluations || allowance.Seconds > before.Seconds))
        {
            return $"'{Algorithm.Id}' has been shrinking its population to suit a smaller budget.";
        }

        if (saved.State?.FittedTo(own) is not { } state || !TryLoad(state, own))
        {
            return $"'{Algorithm.Id}' keeps other state than when the checkpoint was written.";
        }

        Run.Inheritance = saved.Inheritance;
        return null;
    }

    private bool TryLoad(SavedState state, SavedState own)
    {
        try
        {
            StateArchive.Load(_storage, state, Transfer);
            return true;
        }
        catch (InvalidDataException)
        {
            // The storage may have held tables that the algorithm fills only once.
            StateArchive.Load(_storage, own, Transfer);
            return false;
        }
    }

    /// <summary>Starts the algorithm afresh on what is left of the budget, with the saved points.</summary>
    private void RestartFrom(PortablePart saved)
    {
        // The seed alone would draw the same points over again.
        const long Scramble = unchecked((long)0x9E3779B97F4A7C15);
        Run.Random.Reseed(unchecked(saved.Seed + (saved.Evaluations * Scramble)));
        Run.Inheritance = Inheritance.From(saved, Run.Options);
        Run.WorstValue = Run.Inheritance?.WorstValue ?? double.NegativeInfinity;
        Run.Pacer.RestartSchedule();

        // The members may have gathered in one basin, so the rest of a population is drawn from the whole box.
        (Run.Inheritance?.Start ?? saved.Best.Point).CopyTo(_scorer.Best.Span);
        StartAlgorithm(saved.Best.HasValue ? _scorer.Best : null, radius: 1);
    }

    private StopReason StopUnder(Allowance allowance, double seconds)
    {
        if (HasReachedTarget)
        {
            return StopReason.Target;
        }

        if (_hasConverged)
        {
            return StopReason.Converged;
        }

        if (Run.Evaluations >= allowance.Evaluations)
        {
            return StopReason.Evaluations;
        }

        return seconds >= allowance.Seconds ? StopReason.Time : StopReason.None;
    }

    /// <summary>The current members, short of any that have moved and still wait for their scores.</summary>
    private IEnumerable<Member> ScoredMembers()
    {
        Batch batch = _stage.Pending;
        if (_stage.Shown is not { } current || (batch.Population is null && _stage.Context.Evaluations == 0))
        {
            return [];
        }

        int count = _left > 0 && current == batch.Population ? batch.Start + _done : current.Count;
        return Enumerable.Range(0, count).Select(i => new Member(current[i].Span.ToArray(), current.Scores[i]));
    }

    /// <summary>Carries what the portable part does not hold.</summary>
    private void Transfer(StateArchive archive)
    {
        _observedAt = archive.CarryOwn(_observedAt, "loop.observedAt");
        _done = archive.CarryOwn(_done, "loop.done");
        _left = archive.CarryOwn(_left, "loop.left");
        _hasConverged = archive.CarryOwn(_hasConverged, "loop.hasConverged");
        Run.WorstValue = archive.CarryOwn(Run.WorstValue, "run.worstValue");
        archive.CarryOwnBytes(Run.Random.State, "run.random");
        Run.Pacer.Transfer(archive);
        archive.CarryStorage();
    }
}
