using static System.FormattableString;

namespace FastMeta.Problems.Constrained;

/// <summary>What the 24 constrained problems of CEC2006 share. Their symbols are those of the competition's report.</summary>
internal static class Cec2006
{
    private const string Source = "Liang and others (2006), the CEC2006 report on constrained optimization";

    /// <param name="objective">The formulas. The equalities come last.</param>
    /// <param name="name">The name in words.</param>
    /// <param name="bounds">Each variable's range.</param>
    /// <param name="best">The best value known, with the equalities met to 1e-4.</param>
    /// <param name="at">The report's point with that value.</param>
    /// <param name="note">What a reader of its results must be told.</param>
    public static Definition Of<TObjective>(
        TObjective objective, string name, (double Lower, double Upper)[] bounds, double? best, double[]? at, string? note = null)
        where TObjective : struct, IObjective
    {
        var space = new SearchSpace(bounds.Select((range, j) => Variable.Real(Invariant($"x{j + 1}"), range.Lower, range.Upper)));
        Landscape landscape = Landscape.Of(objective, space, best, at) with { FallsOutside = true };
        return new Definition(name, Source, Dimensions.Exactly(bounds.Length), _ => landscape) { Note = note };
    }

    /// <summary>The ranges of several variables with the same bounds.</summary>
    public static IEnumerable<(double, double)> Same(int count, double lower, double upper) => Enumerable.Repeat((lower, upper), count);

    [Suite]
    internal static Suite All() => new(
        "cec2006",
        "The constrained problems of CEC2006",
        Source,
        Enumerable.Range(1, 24).Select(number => new SuiteMember(Invariant($"g{number:D2}"), Invariant($"cec2006/g{number:D2}"))));
}
