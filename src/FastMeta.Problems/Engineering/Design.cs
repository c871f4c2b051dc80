namespace FastMeta.Problems.Engineering;

/// <summary>What the engineering designs share. Their formulas are those of the papers, with the misprints corrected.</summary>
internal static class Design
{
    public const string Aft = "Braik, Ryalat and Al-Zoubi (2022), the AFT paper";
    public const string Aha = "Zhao, Wang and Mirjalili (2022), the AHA paper";
    public const string SaMfo = "Sayed and Hassanien (2018), the SA-MFO paper";

    private const string Group = "engineering/";

    /// <param name="objective">The design's formulas.</param>
    /// <param name="name">Its name in words.</param>
    /// <param name="source">A paper that states it.</param>
    /// <param name="limited">What each constraint limits.</param>
    /// <param name="best">The best feasible value known.</param>
    /// <param name="variables">Each variable, its meaning, and its value in the best design, rounded to the feasible side.</param>
    public static Definition Of<TObjective>(
        TObjective objective, string name, string source, string[] limited, double best, params (Variable Variable, string Meaning, double Best)[] variables)
        where TObjective : struct, IObjective => new(
            name,
            source,
            Dimensions.Exactly(variables.Length),
            _ => Landscape.Of(objective, new SearchSpace(variables.Select(entry => entry.Variable)), best, [.. variables.Select(entry => entry.Best)]) with
            {
                FallsOutside = true,
                VariableMeanings = [.. variables.Select(entry => entry.Meaning)],
                ConstraintMeanings = [.. limited],
            });

    /// <summary>The nearest allowed value. The optimizer passes no others, but a printed design or a shift may.</summary>
    public static double OnGrid(double x, double lower, double upper, double step) =>
        Math.Min(Math.Max(lower + step * Math.Floor((x - lower) / step + 0.5), lower), upper);

    [Suite]
    internal static Suite All() => new(
        "engineering",
        "The engineering designs of the AFT, SA-MFO and AHA papers",
        $"{Aft}; {SaMfo}; {Aha}",
        ProblemCatalogue.All
            .Where(problem => problem.Id.StartsWith(Group, StringComparison.Ordinal))
            .Select(problem => new SuiteMember(problem.Id[Group.Length..], problem.Id)));
}
