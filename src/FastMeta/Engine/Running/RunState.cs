using static System.FormattableString;

namespace FastMeta;

/// <summary>What the engine and all the stages of one optimizer share.</summary>
internal sealed class RunState
{
    public RunState(SearchBox box, ObjectiveShape shape, SearchOptions options)
    {
        (int objectives, int constraints, int equalities) = shape;
        if (constraints < 0 || constraints > Limits.Constraints)
        {
            throw new ArgumentException(
                Invariant($"There are {constraints} constraints; there must be from 0 to {Limits.Constraints}."), nameof(constraints));
        }

        if (equalities < 0 || equalities > constraints)
        {
            throw new ArgumentException(
                Invariant($"There are {equalities} equalities; there must be from 0 to the number of constraints, {constraints}."),
                nameof(equalities));
        }

        Box = box;
        Constraints = constraints;
        Equalities = equalities;
        Options = options;
        Shape = shape;
        Goals = [.. options.Goals ?? Enumerable.Repeat(options.Maximize ? Goal.Maximize : Goal.Minimize, objectives)];
    }

    public ObjectiveShape Shape { get; }

    /// <summary>One for each objective.</summary>
    public IReadOnlyList<Goal> Goals { get; }

    public SearchBox Box { get; }

    public int Constraints { get; }

    public int Equalities { get; }

    public SearchOptions Options { get; }

    public RandomSource Random { get; } = new();

    public Pacer Pacer { get; } = new();

    /// <summary>The search loop sets it, once the algorithm has reserved its storage.</summary>
    public Answer Answer { get; set; } = null!;

    /// <summary>A static penalty folds the violation into the value.</summary>
    public bool OrdersByViolation => Constraints > 0 && Options.Penalty is null;

    /// <summary>The members of a checkpoint, if the run goes on from its portable part.</summary>
    public Inheritance? Inheritance { get; set; }

    public long Evaluations { get; set; }

    /// <summary>The largest finite value scored so far.</summary>
    public double WorstValue { get; set; }
}
