using FastMeta.Algorithms;
using FastMeta.Problems;

namespace FastMeta.Digests;

/// <summary>Seeded runs of every algorithm for several objectives, and the fronts that they end with.</summary>
internal static class FrontCases
{
    private static readonly SearchSpace Mixed = new(
        Variable.Real("a", -3, 3), Variable.LogScaled("b", 0.01, 10), Variable.Integer("c", -5, 5), Variable.OneOf("d", 1, 1.5, 4), Variable.Fixed("e", 7));

    public static IEnumerable<Case> All =>
        from algorithm in FrontAlgorithms.Catalogue
        from each in new[] { new Case("free", digest => Free(algorithm, digest)), new Case("constrained", digest => Constrained(algorithm, digest)) }
        select each with { Name = $"run/{algorithm.Id}@{algorithm.Revision}/{each.Name}" };

    private static void Free(AnyAlgorithm algorithm, Digest digest)
    {
        foreach (string id in new[] { "zdt/zdt3", "dtlz/dtlz2" })
        {
            Add(ProblemCatalogue.Get(id).Create().FindFront(new Budget { Evaluations = 2003 }, seed: 1, algorithm), digest);
        }
    }

    private static void Constrained(AnyAlgorithm algorithm, Digest digest)
    {
        // A small population reaches the archive of NSGA-II and the migrations of MOAHA.
        AnyAlgorithm small = algorithm.Settings.Count > 0 ? algorithm.With("population", "11") : algorithm;
        var objective = new MultiFunctionObjective(Corners, objectives: 4, constraints: 2, equalities: 1);
        var options = new SearchOptions { Goals = [Goal.Minimize, Goal.Minimize, Goal.Minimize, Goal.Maximize], EqualityTolerance = 0.5 };
        Add(Optimizer.FindFront(objective, Mixed, new Budget { Evaluations = 1503 }, seed: 2, small, options: options), digest);
    }

    private static void Corners(ReadOnlySpan<double> x, Span<double> f, Span<double> g)
    {
        for (int m = 0; m < f.Length; m++)
        {
            f[m] = x[0] < -2.5 ? double.NaN : Math.Abs(x[m] - 1) + (0.3 * x[m + 1]);
        }

        g[0] = x[2] - x[3];
        g[1] = x[0] - x[1];
    }

    private static void Add(Front front, Digest digest)
    {
        foreach (FrontPoint point in front)
        {
            digest.Add(point.X);
            digest.Add(point.Values);
        }
    }
}
