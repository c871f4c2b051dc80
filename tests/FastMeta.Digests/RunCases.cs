using FastMeta.Algorithms;
using FastMeta.Comparators;

namespace FastMeta.Digests;

/// <summary>Seeded runs of every algorithm, named by id and revision. Every point that a run evaluates counts.</summary>
internal static class RunCases
{
    private static readonly SearchSpace Mixed = new(
        Variable.Real("a", -3, 3), Variable.LogScaled("b", 0.01, 10), Variable.Integer("c", -5, 5),
        Variable.Stepped("d", 0, 2, 0.25), Variable.OneOf("e", 1, 1.5, 4), Variable.Fixed("f", 7));

    public static IEnumerable<Case> All =>
        from algorithm in CoreAlgorithms.Catalogue.Concat(ComparatorAlgorithms.Catalogue)
        from each in Of(algorithm)
        select each with { Name = $"run/{algorithm.Id}@{algorithm.Revision}/{each.Name}" };

    private static IEnumerable<Case> Of(AnyAlgorithm algorithm)
    {
        yield return new Case("free", digest => Free(algorithm, digest));
        yield return new Case("constrained", digest => Constrained(algorithm, digest));
        if (algorithm.Id == "auto")
        {
            yield return new Case("special", digest => Special(algorithm, digest));
        }

        if (algorithm.Settings.FirstOrDefault(setting => setting.Name == "updating") is { } updating)
        {
            string other = updating.Default == "deferred" ? "immediate" : "deferred";
            yield return new Case(other, digest => Free(algorithm.With("updating", other), digest));
        }
    }

    /// <summary>These need a long run to reach all of their stages.</summary>
    private static bool Restarts(AnyAlgorithm algorithm) => algorithm.Id is "auto" or "ipop-cmaes" or "bipop-cmaes";

    private static void Free(AnyAlgorithm algorithm, Digest digest)
    {
        Run(algorithm, digest, SearchSpace.Box(3, -5, 5), Restarts(algorithm) ? 30_000 : 2003);
        Run(algorithm, digest, SearchSpace.Box(13, -5, 5), 1501, start: [.. Enumerable.Repeat(2.0, 13)]);
        Run(algorithm, digest, Mixed, 601, options: new SearchOptions { Maximize = true });
    }

    private static void Constrained(AnyAlgorithm algorithm, Digest digest)
    {
        Run(algorithm, digest, SearchSpace.Box(3, -5, 5), Restarts(algorithm) ? 30_000 : 1003, constraints: 2);
        Run(algorithm, digest, Mixed, 1003, constraints: 2, equalities: 1);
        Run(algorithm, digest, Mixed, 601, constraints: 2, equalities: 1, options: new SearchOptions { Penalty = 1e3 });
    }

    /// <summary>The methods that auto keeps for small budgets, batches, noise, labels and many variables.</summary>
    private static void Special(AnyAlgorithm algorithm, Digest digest)
    {
        Run(algorithm, digest, SearchSpace.Box(9, -5, 5), 170);
        Run(algorithm, digest, SearchSpace.Box(9, -5, 5), 2003, options: new SearchOptions { BatchSize = 12 });
        Run(algorithm, digest, Mixed, 1003, options: new SearchOptions { Noisy = true });
        Run(algorithm, digest, new SearchSpace(Enumerable.Range(0, 11).Select(j => Variable.Category($"x{j}", 3))), 1003);
        Run(algorithm, digest, SearchSpace.Box(101, -5, 5), 6003);
    }

    private static void Run(
        AnyAlgorithm algorithm, Digest digest, SearchSpace space, long evaluations,
        int constraints = 0, int equalities = 0, double[]? start = null, SearchOptions? options = null)
    {
        double Evaluate(ReadOnlySpan<double> x, Span<double> g)
        {
            digest.Add(x);
            return Dips(x, g);
        }

        Optimizer optimizer = Optimizer.Create(algorithm, new FunctionObjective(Evaluate, constraints, equalities), space, options);
        Outcome outcome = optimizer.Run(new Budget { Evaluations = evaluations }, seed: evaluations, start);
        digest.Add(outcome.Value, outcome.Violation, outcome.Evaluations, (int)outcome.Stop);
        digest.Add(optimizer.Best);
    }

    /// <summary>A valley with many dips and a hole, in operations that every processor rounds alike.</summary>
    private static double Dips(ReadOnlySpan<double> x, Span<double> g)
    {
        if (!g.IsEmpty)
        {
            g[0] = x[2] - x[1] + 0.3;
            g[1] = 4 - (x[0] * x[0]) - (x[1] * x[1]);
        }

        double sum = 0;
        for (int j = 0; j < x.Length; j++)
        {
            double offset = x[j] - 0.7 + (0.25 * x[(j + 1) % x.Length]);
            double dip = offset - Math.Round(offset);
            sum += (offset * offset) + (10 * dip * dip);
        }

        return x[0] < -4 ? double.NaN : sum;
    }
}
