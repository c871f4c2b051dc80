using FastMeta.Cli.Fronts;
using FastMeta.Problems;

namespace FastMeta.Cli.Running;

/// <summary>What was optimized, as its results describe it.</summary>
internal sealed record Subject(string Id, SearchSpace Space)
{
    /// <summary>The catalogue's problem, if it is one.</summary>
    public Problem? Known { get; init; }

    public int Equalities { get => Known?.Equalities ?? field; init; }

    public bool Maximize { get; init; }

    public int Objectives { get; init; } = 1;

    /// <summary>Null with one objective.</summary>
    public FrontSettings? Front { get; init; }

    /// <summary>The options, with the direction of each objective and the size of a front.</summary>
    public SearchOptions Aim(SearchOptions options) =>
        Front is null ? options with { Maximize = Maximize } : options with { Goals = Front.Goals, FrontSize = Front.Size };

    public double? ErrorOf(RunResult run) => run.Value - Known?.Optimum;

    /// <summary>Orders runs from the best: feasible ones by value, then the others by violation.</summary>
    public (double, double) Rank(RunResult run) => double.IsNaN(run.Value)
        ? (double.PositiveInfinity, double.PositiveInfinity)
        : (run.Feasible ? 0 : run.Violation, Maximize ? -run.Value : run.Value);
}
