using System.Runtime.CompilerServices;

namespace FastMeta;

/// <summary>What an algorithm knows of its run: the box, the random draws, the schedule, the best point and the order of scores.</summary>
public sealed partial class SearchContext
{
    // The iteration count that a schedule assumes when only the clock limits the run.
    private const int TimedIterations = 1000;

    private readonly RunState _run;
    private readonly Row _startPoint;

    internal SearchContext(RunState run, Storage storage)
    {
        _run = run;
        Dimension = run.Box.Lower.Length;
        Lower = run.Box.Lower;
        Upper = run.Box.Upper;
        Random = run.Random;
        OrdersByViolation = run.OrdersByViolation;
        Best = storage.Rows(1, Dimension, "context.best")[0];
        _startPoint = storage.Rows(1, Dimension, "context.start")[0];
    }

    /// <summary>The number of free variables, at least 1. Fixed variables are hidden from the algorithm.</summary>
    public int Dimension { get; }

    /// <summary>The box's lower corner. Do not write to it.</summary>
    public Row Lower { get; }

    /// <summary>The box's upper corner. Do not write to it.</summary>
    public Row Upper { get; }

    /// <summary>The box's side lengths, all above 0. Do not write to it.</summary>
    public Row Width => _run.Box.Width;

    /// <summary>The grid spacing of each discrete variable, and 0 for a continuous one. The engine does the rounding.</summary>
    internal Row Steps => _run.Box.Steps;

    /// <summary>The number of constraints, equalities included.</summary>
    public int Constraints => _run.Constraints;

    /// <summary>How many of the constraints are equalities.</summary>
    public int Equalities => _run.Equalities;

    /// <summary>How far from 0 an equality may be and still count as met.</summary>
    public double EqualityTolerance => _run.Options.EqualityTolerance;

    /// <summary>How many points can be evaluated at once, if the user has said so.</summary>
    public int? BatchSize => _run.Options.BatchSize;

    /// <summary>The source of every random draw.</summary>
    public RandomSource Random { get; }

    /// <summary>The iteration under way, from 1.</summary>
    public long Iteration { get; private set; }

    /// <summary>The evaluations spent so far.</summary>
    public long Evaluations => _parent is null ? _run.Evaluations - _firstEvaluation : _spent;

    /// <summary>
    /// The evaluations that the run will get. Under a time limit this is an estimate from the pace so far, or from the last run's;
    /// it improves with each batch.
    /// </summary>
    public long Budget => _parent is null
        ? _run.Pacer.Expected(_run.Evaluations) - _firstEvaluation
        : Math.Min(_allowance, _parent.Remaining + Evaluations);

    /// <summary>The evaluations left, or their estimate.</summary>
    public long Remaining => Math.Max(0, Budget - Evaluations);

    /// <summary>Whether a time limit makes <see cref="Budget"/> an estimate.</summary>
    internal bool IsTimed => _run.Pacer.IsTimed;

    /// <summary>The share of the budget that was spent when this iteration began, from 0 up to but excluding 1: a paper's t/T.</summary>
    public double Share { get; private set; }

    /// <summary>The share of the budget spent up to this moment, from 0 to 1.</summary>
    internal double ShareNow => _parent is null
        ? _run.Pacer.ShareSince(_firstEvaluation, _run.Evaluations)
        : Math.Min(1, Evaluations / (double)Math.Max(1, Budget));

    /// <summary>The best point evaluated so far, which the engine keeps up to date. Do not write to it.</summary>
    public Row Best { get; }

    /// <summary>The score of <see cref="Best"/>, or the worst possible one before the first evaluation.</summary>
    public Score BestScore { get; internal set; }

    /// <summary>The user's start point, or the last run's best point in a warm start. Do not write to it.</summary>
    public Row? StartPoint => StartRadius > 0 ? _startPoint : null;

    /// <summary>How far from <see cref="StartPoint"/> the optimum is expected, in box widths: up to 1, and 0 with no start point.</summary>
    public double StartRadius { get; private set; }

    /// <summary>
    /// The population that an observer sees and that sets the relaxation of equalities. It begins as the starting population.
    /// While it is null, the population last evaluated serves.
    /// </summary>
    public Population? Current { get; set; }

    internal Ranking Ranking { get; } = new();

    internal SearchBox Box => _run.Box;

    internal SearchOptions Options => _run.Options;

    internal Answer Answer => _run.Answer;

    /// <summary>The time allowed for the whole run, or infinity.</summary>
    internal double Seconds => _run.Pacer.Seconds;

    internal bool IsPastDeadline => _run.Pacer.IsPastDeadline;

    /// <summary>
    /// A paper's iteration number t and count T = ceil((B - N) / e), for a rule that needs more than <see cref="Share"/>.
    /// Under a time limit T is 1000, and t follows the share.
    /// </summary>
    /// <param name="population">N, the evaluations spent before the first iteration.</param>
    /// <param name="perIteration">e, the evaluations that an iteration spends.</param>
    public (long Iteration, long Iterations) Schedule(int population, int perIteration)
    {
        if (IsTimed)
        {
            return (Math.Max(1, (long)Math.Ceiling(Share * TimedIterations)), TimedIterations);
        }

        long iterations = Math.Max(1, ((Budget - population - 1) / perIteration) + 1);
        return (Math.Min(Iteration, iterations), iterations);
    }

    /// <summary>Draws a point uniformly from the box.</summary>
    public void Sample(Row point) => BoxRules.Uniform(point, Lower, Upper, Random);

    /// <summary>
    /// Fills a first population. It is uniform in the box, but for a <see cref="StartPoint"/>: that becomes member 0, and
    /// most others fall within <see cref="StartRadius"/> of it. A run that goes on from a checkpoint of another revision
    /// gets the saved members here.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sample(Population population)
    {
        bool warm = StartRadius is > 0 and < 1;
        int inherited = _run.Inheritance?.Deal(population, StartPoint) ?? 0;
        for (int i = inherited; i < population.Count; i++)
        {
            if (i == 0 && StartRadius > 0)
            {
                _startPoint.CopyTo(population[0]);
            }
            else if (warm)
            {
                // Every fourth member scouts at a scale between the radius and the whole box, in case the optimum has jumped.
                double radius = i % 4 == 3 ? KernelMath.Pow(StartRadius, Random.Uniform()) : StartRadius;
                BoxRules.Around(population[i], _startPoint, Lower, Upper, Steps, radius, Random);
            }
            else
            {
                Sample(population[i]);
            }
        }
    }

    /// <summary>Moves each stray coordinate to its bound, and a NaN to the lower one. The engine does this to every batch.</summary>
    public void Clamp(Row point) => BoxRules.Clamp(point, point, Lower, Upper);
}
