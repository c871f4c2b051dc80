namespace FastMeta.Problems;

/// <summary>An objective, its space, and what is known of its minimum there.</summary>
internal sealed record Landscape(AnyObjective Objective, SearchSpace Space, double? Optimum, double[]? Minimizer)
{
    /// <summary>Whether there may be better points outside the bounds, which a shift or wider bounds would let in.</summary>
    public bool FallsOutside { get; init; }

    public IReadOnlyList<string> VariableMeanings { get; init; } = [];

    public IReadOnlyList<string> ConstraintMeanings { get; init; } = [];

    /// <inheritdoc cref="Problem.Ideal"/>
    public double[]? Ideal { get; init; }

    /// <inheritdoc cref="Problem.Nadir"/>
    public double[]? Nadir { get; init; }

    public static Landscape Of<TObjective>(TObjective objective, SearchSpace space, double? optimum, double[]? minimizer)
        where TObjective : struct, IObjective => new(AnyObjective.Shiftable(objective), space, optimum, minimizer);

    public Landscape Within(double lower, double upper)
    {
        if (Space.Variables.Any(variable => variable.IsDiscrete))
        {
            throw new ArgumentException("A problem with stepped variables cannot take other bounds.");
        }

        bool widens = Space.Variables.Any(variable => lower < variable.Lower || upper > variable.Upper);
        var space = new SearchSpace(Space.Variables.Select(variable => Variable.Real(variable.Name, lower, upper)));
        return (this with { Space = space, Ideal = null, Nadir = null }).KeepOptimumIfValid(widens);
    }

    public Landscape Shift(double share)
    {
        if (Objective.Objectives > 1)
        {
            throw new ArgumentException("A problem with several objectives cannot be shifted. Try turned/zdt1 or turned/dtlz2, whose fronts lie off the bounds and the centre.");
        }

        double[] offset =
            [.. Space.Variables.Select((variable, j) => (j % 2 == 0 ? share : -share) * (variable.Upper - variable.Lower) / 2)];
        var moved = this with { Objective = Objective.Shift(offset), Minimizer = Minimizer?.Select((x, j) => x + offset[j]).ToArray() };
        return moved.KeepOptimumIfValid(seesOutside: true);
    }

    private Landscape KeepOptimumIfValid(bool seesOutside)
    {
        bool IsInside(int j) => Minimizer![j] >= Space[j].Lower && Minimizer[j] <= Space[j].Upper;
        bool reachable = Minimizer is not null && Enumerable.Range(0, Space.Dimension).All(IsInside);
        return reachable && !(seesOutside && FallsOutside) ? this : this with { Optimum = null, Minimizer = null };
    }
}
