using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FastMeta;

/// <summary>
/// An algorithm, an objective and a space, with all their storage. It serves any number of runs, one at a time. The static
/// methods make one, or make and run it in one call.
/// </summary>
public abstract partial class Optimizer
{
    private readonly WarmStart _warmStart;
    private SearchLoop _loop;
    private Evaluator? _evaluator;
    private bool _hasRun;
    private int _running;

    private protected Optimizer(AnyAlgorithm algorithm, SearchSpace space, ObjectiveShape shape, SearchOptions? options)
    {
        _loop = CreateLoop(algorithm, space, shape, options);
        _warmStart = new WarmStart(space.Dimension);
    }

    /// <summary>Whether a generated kernel does the work. It turns false for the rest of a run in which the kernel has to give up.</summary>
    public bool Vectorized => _evaluator!.IsVectorized;

    /// <summary>
    /// The best point of the last run, even if an exception ended it. The next run overwrites it. It is empty before the first
    /// run and after <see cref="SetBounds"/>.
    /// </summary>
    public ReadOnlySpan<double> Best => _hasRun ? _loop.Best : default;

    /// <summary>The algorithm, with its settings and its revision.</summary>
    public AnyAlgorithm Algorithm => _loop.Algorithm;

    /// <summary>After resuming: why the run went on from its best point and members, or null if it went on exactly where it stood.</summary>
    public string? ResumeNote => _loop.ResumeNote;

    private protected RunState State => _loop.Run;

    /// <summary>Searches afresh. On one thread it allocates nothing. An exception from the objective passes through unchanged.</summary>
    /// <param name="budget">When to stop.</param>
    /// <param name="seed">The same seed and evaluation budget give the same bits on every machine.</param>
    /// <param name="start">A point to evaluate first. One outside the bounds is refused.</param>
    /// <param name="warmStart">Whether to begin close around <paramref name="start"/>, or else the last run's best point, for a problem that has changed little.</param>
    /// <param name="cancellationToken">Ends the run with the best point so far, and no exception.</param>
    public Outcome Run(
        Budget budget = default, long seed = 0, ReadOnlySpan<double> start = default, bool warmStart = false,
        CancellationToken cancellationToken = default) =>
        RunSince(Stopwatch.GetTimestamp(), budget, seed, start, warmStart, cancellationToken);

    /// <summary>
    /// Gives the variables new bounds for the following runs, keeping their kinds, grids and choices. It allocates only if the number of fixed
    /// variables, or of fixed discrete ones, changes.
    /// </summary>
    public void SetBounds(ReadOnlySpan<double> lower, ReadOnlySpan<double> upper)
    {
        using var turn = new Turn(this);
        SearchBox box = State.Box.WithBounds(lower, upper);
        if (box != State.Box)
        {
            _loop = new SearchLoop(_loop.Algorithm, new RunState(box, State.Shape, State.Options));
            PrepareEvaluator();
        }

        _hasRun = false;
    }

    /// <summary>Writes a checkpoint of the run: from the observer, or after it was cancelled, stopped or broken off by an exception.</summary>
    public void Save(Stream checkpoint)
    {
        if (!_hasRun)
        {
            throw new InvalidOperationException("There is no run to save. Call Save from the observer, or after Run has returned.");
        }

        _loop.Save(checkpoint);
    }

    /// <summary>
    /// Loads a checkpoint and finishes its run, with its own budget and seed, to the bits of an unbroken one. One from another
    /// revision of the algorithm goes on from its best point and members, and sets <see cref="ResumeNote"/>.
    /// </summary>
    /// <exception cref="InvalidDataException">The checkpoint is damaged, or is from another algorithm, space or set of options.</exception>
    public Outcome Resume(Stream checkpoint, CancellationToken cancellationToken = default) =>
        ResumeUnder(checkpoint, budget: null, cancellationToken);

    /// <summary>Loads a checkpoint, of a finished run or not, and goes on under another budget.</summary>
    /// <param name="checkpoint">What <see cref="Save"/> wrote.</param>
    /// <param name="budget">The new total, which includes what has been spent.</param>
    /// <param name="cancellationToken">Ends the run with the best point so far, and no exception.</param>
    /// <exception cref="InvalidDataException">The checkpoint is damaged, or is from another algorithm, space or set of options.</exception>
    /// <exception cref="ArgumentException">The budget has fewer evaluations than have been made.</exception>
    public Outcome Extend(Stream checkpoint, Budget budget, CancellationToken cancellationToken = default) =>
        ResumeUnder(checkpoint, budget, cancellationToken);

    /// <summary>An empty array is a start point of the wrong length, and only the default span means that there is none.</summary>
    internal static void CheckStart(ReadOnlySpan<double> start, SearchBox box)
    {
        if (!Unsafe.IsNullRef(ref MemoryMarshal.GetReference(start)))
        {
            box.CheckStart(start);
        }
    }

    private protected abstract Evaluator CreateEvaluator(SearchLoop loop);

    private protected void PrepareEvaluator() => _evaluator = CreateEvaluator(_loop);

    private Outcome RunSince(
        long began, Budget budget, long seed, ReadOnlySpan<double> start, bool warmStart, CancellationToken cancellation)
    {
        using var turn = new Turn(this);
        Budget.Validate(budget);
        CheckStart(start, State.Box);
        if (warmStart && State.Shape.HasSeveralValues)
        {
            throw new ArgumentException(
                "A warm start looks around one point, which would lose most of a front. Give a start point, or extend a checkpoint.",
                nameof(warmStart));
        }

        if (warmStart && !start.IsEmpty)
        {
            _warmStart.MoveTo(start);
        }

        _loop.Begin(budget, seed, warmStart ? _warmStart.Point : start, warmStart ? _warmStart.Radius : 1, began);
        return Finish(warmStart, cancellation);
    }

    private Outcome ResumeUnder(Stream checkpoint, Budget? budget, CancellationToken cancellation)
    {
        using var turn = new Turn(this);
        _loop.Load(checkpoint, budget);
        return Finish(warmStart: false, cancellation);
    }

    private Outcome Finish(bool warmStart, CancellationToken cancellation)
    {
        _hasRun = true;
        Evaluator evaluator = _evaluator!;
        evaluator.BeginRun();
        using (Crew? crew = evaluator.Threads > 1 ? new Crew(evaluator, State.Pacer, cancellation) : null)
        {
            Drive(_loop, evaluator, crew, cancellation);
        }

        Outcome outcome = _loop.Outcome;
        if (!double.IsNaN(outcome.Value))
        {
            _warmStart.Remember(_loop.Best, State.Box, warmStart);
        }

        return outcome;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Drive(SearchLoop loop, Evaluator evaluator, Crew? crew, CancellationToken cancellation)
    {
        RunState run = loop.Run;
        bool paced = run.Pacer.IsTimed || cancellation.CanBeCanceled;
        int grain = evaluator.Grain, outputs = run.Shape.Outputs;
        while (!cancellation.IsCancellationRequested && loop.Next() is > 0 and int count)
        {
            if (paced && crew is null)
            {
                count = Math.Min(count, ((int)Math.Max(1, run.Pacer.NextReading - run.Evaluations) + grain - 1) & -grain);
            }

            Rows points = loop.Points(count, out int first);
            if (crew is null)
            {
                evaluator.Evaluate(thread: 0, points, first, offset: 0, count);
            }
            else
            {
                count = crew.Evaluate(points, first, count);
            }

            loop.Take(evaluator.Values.AsSpan(0, count), evaluator.Outputs.AsSpan(0, count * outputs));
            if (paced && (crew is not null || run.Evaluations >= run.Pacer.NextReading) && run.Pacer.ReadClock(run.Evaluations))
            {
                loop.End(StopReason.Time);
            }
        }

        loop.End(StopReason.Cancelled);
    }

    /// <summary>Sole use of the optimizer, for as long as it is held.</summary>
    private protected readonly ref struct Turn
    {
        private readonly Optimizer _optimizer;

        public Turn(Optimizer optimizer) => _optimizer = Interlocked.Exchange(ref optimizer._running, 1) == 0
            ? optimizer
            : throw new InvalidOperationException("This optimizer is in the middle of a run. Use one optimizer for each thread and for each nested search.");

        public void Dispose() => Volatile.Write(ref _optimizer._running, 0);
    }
}
