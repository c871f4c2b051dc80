using System.Runtime.CompilerServices;

namespace FastMeta;

// The side that a stage sees: its allowance, its place among other stages, and how it begins and moves on.
public sealed partial class SearchContext
{
    private SearchContext? _parent;
    private long _firstEvaluation;
    private long _allowance;

    // Stages run side by side, so each counts its own evaluations.
    private long _spent;

    /// <summary>The algorithms that run inside this one, by <see cref="Stage.Number"/>.</summary>
    internal List<Stage> Stages { get; } = [];

    /// <summary>The context of the whole run, whose best point is that of all its stages.</summary>
    internal SearchContext Outermost => _parent?.Outermost ?? this;

    /// <summary>A batch wastes no lanes or workers if its size is a multiple of this. It is 1 where evaluations matter more.</summary>
    internal int Grain { get; set; } = 1;

    /// <summary>How thorough the stage was asked to be when it was started: see <see cref="Efforts"/>.</summary>
    internal double Effort { get; private set; } = Efforts.Usual;

    /// <summary>Whether a descent has ended as it does at a smooth minimum. It holds only until the next batch.</summary>
    internal bool HasSettled { get; set; }

    internal bool IsOutermost => _parent is null;

    internal bool HasSpentAllowance => Evaluations >= _allowance;

    /// <summary>
    /// A context finds its own <see cref="Best"/> in <see cref="Notice"/>, by the algorithm's order of scores. The <see cref="Scorer"/> finds
    /// the run's answer, by the strict rules. With no constraints they agree, so the outermost context takes the scorer's and saves a pass.
    /// </summary>
    internal bool MirrorsScorer => _parent is null && Constraints == 0;

    /// <summary>The least size from this one up that is a multiple of the <see cref="Grain"/>.</summary>
    internal int RoundUp(int size) => (size + Grain - 1) / Grain * Grain;

    /// <summary>Takes from a stage's allowance.</summary>
    internal void Shorten(long evaluations) => _allowance = Math.Max(1, _allowance - evaluations);

    /// <summary>Adds to a stage's allowance.</summary>
    internal void Extend(long evaluations) => _allowance = Math.Max(_allowance, Evaluations + evaluations);

    internal SearchContext CreateChild(Storage storage) => new(_run, storage) { _parent = this };

    internal void Begin(long evaluations, Row? start, double radius, double effort)
    {
        _firstEvaluation = _run.Evaluations;
        _allowance = evaluations;
        _spent = 0;
        Grain = _parent?.Grain ?? BatchSize ?? 1;
        Effort = effort;
        HasSettled = false;
        Iteration = 0;
        Share = 0;
        _relaxation = 0;
        StartRadius = start is null ? 0 : radius;
        if (start is { } point)
        {
            BoxRules.Clamp(_startPoint, point, Lower, Upper);
        }

        BoxRules.Middle(Best, Lower, Upper);
        BestScore = Score.Worst;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void BeginIteration(Population? lastEvaluated)
    {
        const double JustBelowOne = 1 - 1e-9;
        Iteration++;
        bool relaxes = OrdersByViolation && Equalities > 0 && RelaxesEqualities;

        // An inner stage's iterations are short, and it asks for ShareNow if it needs a share.
        if (relaxes || IsOutermost)
        {
            Share = Math.Min(ShareNow, JustBelowOne);
        }

        if (relaxes)
        {
            Relax(Current ?? lastEvaluated);
        }
    }

    /// <summary>Keeps the best of a scored batch, if it is the first or beats <see cref="Best"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal void Notice(Population population, int start, int count)
    {
        _spent += count;
        ReadOnlySpan<Score> scores = population.Scores.Slice(start, count);
        int best = count == 1 ? 0 : BestOf(scores);
        if (Better(scores[best], BestScore) || (Evaluations == count && BestScore.Value == double.PositiveInfinity))
        {
            population[start + best].CopyTo(Best);
            BestScore = scores[best];
        }
    }

    internal void Transfer(StateArchive archive)
    {
        _firstEvaluation = archive.CarryOwn(_firstEvaluation, "context.firstEvaluation");
        _allowance = archive.CarryOwn(_allowance, "context.allowance");
        _spent = archive.CarryOwn(_spent, "context.spent");
        Grain = archive.CarryOwn(Grain, "context.grain");
        Effort = archive.CarryOwn(Effort, "context.effort");
        Iteration = archive.CarryOwn(Iteration, "context.iteration");
        Share = archive.CarryOwn(Share, "context.share");
        StartRadius = archive.CarryOwn(StartRadius, "context.startRadius");
        _relaxation = archive.CarryOwn(_relaxation, "context.relaxation");
        BestScore = archive.CarryOwn(BestScore, "context.bestScore");
        Current = archive.CarryOwn(Current, "context.current");
    }
}
