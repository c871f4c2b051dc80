namespace FastMeta.Perf;

/// <summary>How the time per evaluation of every algorithm grows with a tenfold size, against the growth of its own order.</summary>
internal abstract class ScalingGroup(string size, int order) : Group($"scaling-{size}", order)
{
    protected const string Problem = "rastrigin";
    protected const int Dimension = 24;
    protected const int Population = 48;
    protected const int Evaluations = 100 * Population;

    public override IReadOnlyList<(string Name, string Value)> Settings => [Launch.NoAvx512];

    public override IEnumerable<Figure> Measure(Bench bench)
    {
        // SQP takes neither so many variables nor so many runs side by side.
        IEnumerable<AnyAlgorithm> scalable = WholeRun.Algorithms.Where(algorithm => algorithm.Id != "sqp");
        AnyAlgorithm[] all = [.. scalable.Where(algorithm => !bench.IsQuick || algorithm.Id is "de" or "aha" or "lshade")];
        Figure[] growths = bench.Ratios(
            all.Select(algorithm => new Pair($"`{algorithm.Id}`", Scaled(algorithm, 1), Scaled(algorithm, 10))), rounds: 3);
        Figure[] parts =
            [.. growths.Zip(all, (growth, algorithm) => Relative(growth, Expected(algorithm.Id))).OrderByDescending(part => part.Value)];
        return [Figure.Highest($"Ten times the {size}: time per evaluation over what theory predicts, worst algorithm", parts) with { Note = parts[0].Work }];
    }

    protected static Contender Run(
        AnyAlgorithm algorithm, int dimension = Dimension, int population = Population, int evaluations = Evaluations) =>
        WholeRun.Of(algorithm.With("population", $"{population}"), Problem, dimension, evaluations);

    protected abstract Contender Scaled(AnyAlgorithm algorithm, int scale);

    /// <summary>The growth in time per evaluation that an algorithm's order gives.</summary>
    protected abstract double Expected(string id);

    private static Figure Relative(Figure growth, double expected) => growth with
    {
        Value = growth.Value / expected,
        Unit = "",
        Rounds = [.. growth.Rounds.Select(round => round / expected)],
        Note = $"{growth.Note}; theory predicts {Markdown.Number(expected)}×",
    };
}

internal sealed class DimensionScalingGroup() : ScalingGroup("dimension", order: 80)
{
    protected override Contender Scaled(AnyAlgorithm algorithm, int scale) => Run(algorithm, dimension: scale * Dimension);

    // These keep a full matrix.
    protected override double Expected(string id) => id is "cmaes" or "ipop-cmaes" or "bipop-cmaes" ? 100 : 10;
}

internal sealed class PopulationScalingGroup() : ScalingGroup("population", order: 81)
{
    protected override Contender Scaled(AnyAlgorithm algorithm, int scale) =>
        Run(algorithm, population: scale * Population, evaluations: 2 * Evaluations);

    // Some visit every member for each point; the others at most sort the members.
    protected override double Expected(string id) =>
        id is "aco" or "aha" or "da" or "goa" or "gsa" or "igwo" or "sho" ? 10 : Math.Log(10 * Population) / Math.Log(Population);
}

internal sealed class BudgetScalingGroup() : ScalingGroup("budget", order: 82)
{
    public override IEnumerable<Figure> Measure(Bench bench)
    {
        var (growth, id) = WholeRun.Algorithms.Max(algorithm => (GrowthInBytes(algorithm), algorithm.Id));
        return [.. base.Measure(bench), new Figure("Ten times the budget: the highest growth in memory", growth, "bytes") { Note = growth > 0 ? $"`{id}`" : "" }];
    }

    protected override Contender Scaled(AnyAlgorithm algorithm, int scale) => Run(algorithm, evaluations: scale * Evaluations);

    // An ant lion's walk has a step for each iteration.
    protected override double Expected(string id) => id == "alo" ? 10 : 1;

    private static long GrowthInBytes(AnyAlgorithm algorithm)
    {
        var problem = WholeRun.Problem(Problem, Dimension);
        long Bytes(int evaluations) =>
            WholeRun.BytesOf(() => problem.Minimize(new Budget { Evaluations = evaluations }, algorithm: algorithm));

        // The set-up allocates a little less once the JIT has optimized it, which can happen between the two of a pair.
        return Enumerable.Range(0, 3).Select(_ => Bytes(10 * Evaluations) - Bytes(Evaluations)).Order().ElementAt(1);
    }
}
