namespace FastMeta.Perf;

/// <summary>How the time per evaluation of every algorithm grows with a tenfold size, against the growth of its own order.</summary>
internal sealed class ScalingGroup() : Group("scaling", order: 80)
{
    private const string Problem = "rastrigin";
    private const int Dimension = 24;
    private const int Population = 48;
    private const int Evaluations = 100 * Population;

    // Growth of exactly the order gives 1, so the highest of many needs room for noise and caches: a tenth in the exponent.
    private const double Allowed = 1.26;

    // Sorting N members costs log N for each.
    private static readonly double Sorting = Math.Log(10 * Population) / Math.Log(Population);

    private static readonly string[] FullMatrix = ["cmaes", "ipop-cmaes", "bipop-cmaes"];

    // For each point, these visit every member.
    private static readonly string[] AllPairs = ["aco", "aha", "da", "goa", "gsa", "igwo", "sho"];

    public override IEnumerable<Figure> Measure(Bench bench)
    {
        AnyAlgorithm[] all = [.. WholeRun.Algorithms.Where(algorithm => !bench.IsQuick || algorithm.Id is "de" or "aha" or "lshade")];
        yield return Growth("dimension", id => FullMatrix.Contains(id) ? 100 : 10, (algorithm, scale) => Run(algorithm, dimension: scale * Dimension));
        yield return Growth("population", id => AllPairs.Contains(id) ? 10 : Sorting, (algorithm, scale) => Run(algorithm, population: scale * Population, evaluations: 2 * Evaluations));

        // An ant lion's walk has a step for each iteration.
        yield return Growth("budget", id => id == "alo" ? 10 : 1, (algorithm, scale) => Run(algorithm, evaluations: scale * Evaluations));

        double memory = all.Max(algorithm => BytesOfMinimize(algorithm, 10 * Evaluations) / BytesOfMinimize(algorithm, Evaluations));
        yield return new Figure("Ten times the budget: the highest growth in memory", memory, "") { AtMost = 1 };

        Figure Growth(string size, Func<string, double> order, Func<AnyAlgorithm, int, Contender> run)
        {
            Figure[] growths = bench.Ratios(all.Select(algorithm => new Pair($"`{algorithm.Id}`", run(algorithm, 1), run(algorithm, 10))), rounds: 3);
            var parts = growths.Zip(all, (growth, algorithm) => Relative(growth, order(algorithm.Id))).OrderByDescending(part => part.Value).ToArray();
            return Figure.Highest($"Ten times the {size}: the highest growth in time, over the algorithm's own order", parts) with { AtMost = Allowed, Note = parts[0].Work };
        }
    }

    private static Figure Relative(Figure growth, double order) => growth with
    {
        Value = growth.Value / order,
        Unit = "",
        Rounds = [.. growth.Rounds.Select(round => round / order)],
        Note = $"{growth.Note}; its order gives {MarkdownReport.Number(order)}×",
    };

    private static Contender Run(AnyAlgorithm algorithm, int dimension = Dimension, int population = Population, int evaluations = Evaluations) =>
        WholeRun.Of(algorithm.With("population", $"{population}"), Problem, dimension, evaluations);

    private static double BytesOfMinimize(AnyAlgorithm algorithm, int evaluations)
    {
        var problem = WholeRun.Problem(Problem, Dimension);
        return WholeRun.BytesOf(() => problem.Minimize(new Budget { Evaluations = evaluations }, algorithm: algorithm));
    }
}
