using static System.FormattableString;

namespace FastMeta.Problems.Classic;

/// <summary>Shorthands that define the classic functions, and their two suites.</summary>
internal static class ClassicProblem
{
    public const string Yao = "Yao, Liu and Lin (1999), Evolutionary programming made faster";
    public const string Karaboga = "Karaboga and Akay (2009), A comparative study of artificial bee colony algorithm";

    /// <summary>A function of any dimension, whose minimum is 0 where every variable equals <paramref name="at"/>.</summary>
    public static Definition Scalable<TObjective>(
        string name, string source, double lower, double upper, double at = 0, Dimensions? dimensions = null)
        where TObjective : struct, IObjective =>
        Scalable(name, source, n => Landscape.Of(default(TObjective), SearchSpace.Box(n, lower, upper), 0, Filled(n, at)), dimensions);

    public static Definition Scalable(string name, string source, Func<int, Landscape> build, Dimensions? dimensions = null) =>
        new(name, source, dimensions ?? Dimensions.Any(30), request => build(request.Dimension));

    public static Definition Fixed<TObjective>(
        TObjective objective, string name, string source, double lower, double upper, double minimum, double[] at)
        where TObjective : struct, IObjective =>
        new(
            name,
            source,
            Dimensions.Exactly(at.Length),
            _ => Landscape.Of(objective, SearchSpace.Box(at.Length, lower, upper), minimum, at));

    [Suite]
    internal static Suite Yao23() => new("yao23", "The 23 functions of the AFT, AAM and SA-MFO papers", Yao, Members(
    [
        "sphere", "schwefel-2-22", "schwefel-1-2", "schwefel-2-21", "rosenbrock", "step", "quartic", "schwefel-2-26", "rastrigin", "ackley",
        "griewank", "penalized-1", "penalized-2", "foxholes", "kowalik", "six-hump-camel", "branin", "goldstein-price", "hartmann-3", "hartmann-6",
        "shekel-5", "shekel-7", "shekel-10",
    ]));

    [Suite]
    internal static Suite Karaboga50() => new("karaboga50", "The 50 functions of the AHA paper", Karaboga, Members(
    [
        new("stepint", 5), "step", "sphere", "sum-squares", "quartic", "beale", "easom", "matyas", "colville", new("trid", 6),
        new("trid", 10), new("zakharov", 10), new("powell", 24), "schwefel-2-22", "schwefel-1-2", "rosenbrock", "dixon-price", "foxholes", "branin", "bohachevsky-1",
        "booth", "rastrigin", "schwefel-2-26", new("michalewicz", 2), new("michalewicz", 5), new("michalewicz", 10), "schaffer", "six-hump-camel", "bohachevsky-2", "bohachevsky-3",
        "shubert", "goldstein-price", "kowalik", "shekel-5", "shekel-7", "shekel-10", "perm", "power-sum", "hartmann-3", "hartmann-6",
        "griewank", "ackley", "penalized-1", "penalized-2", new("langermann", 2), new("langermann", 5), new("langermann", 10),
        new("fletcher-powell", 2), new("fletcher-powell", 5), new("fletcher-powell", 10),
    ]));

    private static IEnumerable<SuiteMember> Members(Listed[] list) =>
        list.Select((listed, i) => new SuiteMember(Invariant($"F{i + 1}"), $"classic/{listed.Name}", listed.Dimension));

    private readonly record struct Listed(string Name, int? Dimension)
    {
        public static implicit operator Listed(string name) => new(name, null);
    }
}
