using static System.FormattableString;

namespace FastMeta;

/// <summary>A search whose points the caller evaluates: <see cref="Ask"/>, then <c>Tell</c>, until the batch is empty.</summary>
public sealed class Search
{
    private readonly SearchLoop _loop;
    private readonly Lock _turn = new();
    private ToldResults? _told;
    private int _asked;

    internal Search(SearchLoop loop) => _loop = loop;

    /// <summary>The best point so far. Later calls overwrite it.</summary>
    public ReadOnlySpan<double> Best => _loop.Best;

    /// <summary>The best value so far, the count of evaluations, and why the search ended if it has.</summary>
    public Outcome Outcome => _loop.Outcome;

    /// <summary>After loading: why the search goes on from its best point and members, or null if it goes on exactly where it stood.</summary>
    public string? ResumeNote => _loop.ResumeNote;

    /// <summary>Tells the current batch from earlier ones.</summary>
    internal long BatchNumber { get; private set; }

    /// <summary>With several objectives: the front so far, in arrays of its own.</summary>
    /// <exception cref="InvalidOperationException">There is only one objective.</exception>
    public Front GetFront() => _loop.GetFront();

    /// <summary>The next points to evaluate: none when the search has ended.</summary>
    /// <exception cref="InvalidOperationException">The last batch has not been told.</exception>
    public Candidates Ask()
    {
        if (_asked > 0)
        {
            throw new InvalidOperationException(Invariant($"The last Ask gave {_asked} candidates. Tell their values before you ask again."));
        }

        RunState run = _loop.Run;
        if (run.Pacer.IsTimed && run.Evaluations > 0 && run.Pacer.ReadClock(run.Evaluations))
        {
            _loop.End(StopReason.Time);
        }

        _asked = _loop.Next();
        _told?.Clear();
        return new Candidates(this, _loop.Decode(_asked), _asked, ++BatchNumber);
    }

    /// <summary>Gives the results of the last batch, in its order. After an error the batch still waits.</summary>
    /// <param name="values">One value for each candidate, or the values of one after another if there are several objectives; NaN for one that could not be evaluated.</param>
    /// <param name="constraints">The constraint values of one candidate after another, if the search has any.</param>
    /// <exception cref="InvalidOperationException">No batch is waiting.</exception>
    public void Tell(ReadOnlySpan<double> values, ReadOnlySpan<double> constraints = default)
    {
        RequireBatch();
        if (_told is { Count: > 0 })
        {
            throw new InvalidOperationException(Invariant($"{_told.Count} of the {_asked} candidates have been told one at a time. Tell the others in the same way."));
        }

        int objectives = _loop.Run.Shape.Objectives;
        if (values.Length != _asked * objectives)
        {
            throw new ArgumentException(
                Invariant($"Tell got {values.Length} values; it needs {(objectives == 1 ? "one" : objectives)} for each of the {_asked} candidates."),
                nameof(values));
        }

        int each = _loop.Run.Constraints;
        if (constraints.Length != _asked * each)
        {
            throw new ArgumentException(
                Invariant($"Tell got {constraints.Length} constraint values; the search was started with {each} for each of the {_asked} candidates."),
                nameof(constraints));
        }

        _asked = 0;
        _loop.TakeTold(values, constraints);
    }

    /// <summary>
    /// Gives the result of one candidate of the last batch. They may come in any order, and from several threads; the search
    /// moves on with the last, and does not depend on the order.
    /// </summary>
    /// <param name="index">The candidate's place in the batch.</param>
    /// <param name="value">NaN if it could not be evaluated.</param>
    /// <param name="constraints">Its constraint values, if the search has any.</param>
    /// <returns>Whether that completes the batch, so that it is time to ask again.</returns>
    /// <exception cref="InvalidOperationException">No batch is waiting, or this candidate has been told already.</exception>
    public bool Tell(int index, double value, ReadOnlySpan<double> constraints = default) =>
        Tell(index, new ReadOnlySpan<double>(in value), constraints);

    /// <summary>Gives the result of one candidate that has several objectives, as the overload for one value does.</summary>
    /// <param name="index">The candidate's place in the batch.</param>
    /// <param name="values">Its value in each objective; NaN if it could not be evaluated.</param>
    /// <param name="constraints">Its constraint values, if the search has any.</param>
    /// <returns>Whether that completes the batch, so that it is time to ask again.</returns>
    /// <exception cref="InvalidOperationException">No batch is waiting, or this candidate has been told already.</exception>
    public bool Tell(int index, ReadOnlySpan<double> values, ReadOnlySpan<double> constraints = default)
    {
        lock (_turn)
        {
            RequireBatch();
            ArgumentOutOfRangeException.ThrowIfNegative(index);
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, _asked);
            _told ??= new ToldResults(_loop);
            _told.Add(index, values, constraints);
            if (_told.Count < _asked)
            {
                return false;
            }

            _asked = 0;
            _told.Deliver();
            return true;
        }
    }

    /// <summary>Writes a checkpoint, at any moment. A batch that was asked for but not wholly told is asked for again after loading.</summary>
    public void Save(Stream checkpoint) => _loop.Save(checkpoint);

    /// <summary>
    /// Takes over the state, budget and seed of a saved search. One from another revision of the algorithm goes on from its best
    /// point and members, and sets <see cref="ResumeNote"/>. If the checkpoint is refused, nothing changes.
    /// </summary>
    /// <exception cref="InvalidDataException">The checkpoint is damaged, or is from another algorithm, space or set of options.</exception>
    public void Load(Stream checkpoint) => TakeOver(checkpoint, budget: null);

    /// <summary>Takes over a saved search, finished or not, and gives it another budget.</summary>
    /// <param name="checkpoint">What <see cref="Save"/> wrote.</param>
    /// <param name="budget">The new total, which includes what has been spent.</param>
    /// <exception cref="InvalidDataException">The checkpoint is damaged, or is from another algorithm, space or set of options.</exception>
    /// <exception cref="ArgumentException">The budget has fewer evaluations than have been made.</exception>
    public void Load(Stream checkpoint, Budget budget) => TakeOver(checkpoint, budget);

    private void RequireBatch()
    {
        if (_asked == 0)
        {
            throw new InvalidOperationException(_loop.HasEnded
                ? "The search has ended, so there is nothing to tell."
                : "No batch is waiting. Call Ask before each Tell.");
        }
    }

    private void TakeOver(Stream checkpoint, Budget? budget)
    {
        _loop.Load(checkpoint, budget);
        _asked = 0;
        BatchNumber++;
    }
}
