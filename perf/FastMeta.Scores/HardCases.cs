using FastMeta.Shared;
using Function = System.Func<System.ReadOnlySpan<double>, double>;

namespace FastMeta.Scores;

/// <summary>
/// The median true error on objectives unlike the suites': noisy, rounded, discrete, or with many basins or variables. A study cannot
/// give it, since a study judges a run by the values that its algorithm saw.
/// </summary>
internal static class HardCases
{
    public static TextTable Of(AnyAlgorithm algorithm, string prefix, int runs)
    {
        var table = new TextTable("Objective", "D", "Evaluations", "Error", $"Runs of {runs} under 1e-4");
        foreach (Case each in All().Where(each => each.Name.StartsWith(prefix, StringComparison.Ordinal)))
        {
            double[] errors = [.. Enumerable.Range(1, runs).Select(seed => each.Error(algorithm, seed)).Order()];
            int solved = errors.Count(error => error < 1e-4);
            table.Add(each.Name, $"{each.Space.Dimension}", $"{each.Evaluations:N0}", $"{errors[runs / 2]:G3}", $"{solved}");
        }

        return table;
    }

    private static IEnumerable<Case> All()
    {
        Function ellipsoid = x => Landscapes.Ellipsoid(x, 1000);
        Func<double, RandomSource, double> outliers = (value, random) => value + (random.Uniform() < 0.01 ? 100 * random.Normal() : 0);
        Func<double, RandomSource, double> added = (value, random) => value + random.Normal();
        Func<double, RandomSource, double> multiplied = (value, random) => value * Math.Exp(0.3 * random.Normal());
        yield return new("noise/outliers/sphere", Landscapes.Sphere, Box(5), 2_500, outliers);
        yield return new("noise/outliers/sphere", Landscapes.Sphere, Box(20), 10_000, outliers);
        yield return new("noise/outliers/ellipsoid", ellipsoid, Box(20), 10_000, outliers);
        yield return new("noise/added/sphere", Landscapes.Sphere, Box(5), 1_000, added);
        yield return new("noise/added/sphere", Landscapes.Sphere, Box(5), 2_500, added);
        yield return new("noise/added/sphere", Landscapes.Sphere, Box(5), 10_000, added);
        yield return new("noise/added/sphere", Landscapes.Sphere, Box(5), 100_000, added);
        yield return new("noise/added/ellipsoid", ellipsoid, Box(20), 10_000, added);
        yield return new("noise/added/rosenbrock", Landscapes.Rosenbrock, Box(20), 10_000, added);
        yield return new("noise/multiplied/sphere", Landscapes.Sphere, Box(20), 10_000, multiplied);
        yield return new("noise/multiplied/ellipsoid", ellipsoid, Box(20), 10_000, multiplied);

        yield return new("rounded/rosenbrock", Landscapes.Rosenbrock, Box(5), 3_000, (value, _) => Landscapes.SixDigits(value));
        yield return new("rounded/rosenbrock + 1", Landscapes.Rosenbrock, Box(5), 3_000, (value, _) => Landscapes.SixDigits(value + 1));
        yield return new("rounded/ellipsoid", x => Landscapes.Ellipsoid(x, 1e6), Box(20), 2_000, (value, _) => (float)value);
        yield return new("wide/rosenbrock", Landscapes.Rosenbrock, SearchSpace.Box(2, -1e6, 1e6), 20_000);
        yield return new("wide/rosenbrock", Landscapes.Rosenbrock, SearchSpace.Box(5, -1e6, 1e6), 10_000);
        yield return new("wide/rosenbrock", Landscapes.Rosenbrock, SearchSpace.Box(10, -1e6, 1e6), 100_000);

        var knapsack = new Knapsack(100, seed: 1);
        SearchSpace bits = Space(100, j => Variable.Binary($"x{j}"));
        yield return new("discrete/onemax", Landscapes.Zeros, bits, 500);
        yield return new("discrete/knapsack", knapsack.Shortfall, bits, 2_000);
        yield return new("discrete/knapsack", knapsack.Shortfall, bits, 20_000);
        yield return new("discrete/labels", x => Landscapes.Labels(x) - 738, Space(60, j => Variable.Category($"x{j}", 6)), 2_000);
        yield return new(
            "discrete/mixed",
            x => Landscapes.Ellipsoid(x, 1e4, whole: 5),
            Space(10, j => j < 5 ? Variable.Integer($"x{j}", -5, 5) : Variable.Real($"x{j}", -5, 5)),
            1_000);

        yield return new("basins/lennard-jones", x => Landscapes.LennardJones(x) + 44.326801, SearchSpace.Box(39, -2, 2), 100_000);
        yield return new("basins/lennard-jones", x => Landscapes.LennardJones(x) + 77.177043, SearchSpace.Box(60, -2, 2), 100_000);
        yield return new("large/rastrigin", Landscapes.Rastrigin, Box(1_000), 200_000);
        yield return new("large/rosenbrock", Landscapes.Rosenbrock, Box(1_000), 200_000);
    }

    private static SearchSpace Box(int dimension) => SearchSpace.Box(dimension, -5, 5);

    private static SearchSpace Space(int dimension, Func<int, Variable> variable) => new(Enumerable.Range(0, dimension).Select(variable));

    /// <summary>A function whose least value is 0, and what happens to its values before the algorithm sees them.</summary>
    private sealed record Case(
        string Name, Function Truth, SearchSpace Space, int Evaluations, Func<double, RandomSource, double>? Distort = null)
    {
        public double Error(AnyAlgorithm algorithm, int seed)
        {
            var random = new RandomSource(-seed);
            Function seen = Distort is null ? Truth : x => Distort(Truth(x), random);
            return Truth(Optimizer.Minimize(
                new FunctionObjective(seen), Space, new Budget { Evaluations = Evaluations }, seed, algorithm).X);
        }
    }
}
