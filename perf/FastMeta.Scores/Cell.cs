using FastMeta.Problems;

namespace FastMeta.Scores;

/// <summary>One suite at one dimension and budget.</summary>
internal sealed record Cell(string Suite, int Dimension, int EvaluationsPerVariable, int? BatchSize)
{
    // The competitions count a smaller error as none.
    public const double Solved = 1e-8;

    public long Evaluations => (long)Dimension * EvaluationsPerVariable;

    /// <summary>The geometric mean of one plus each error, less one.</summary>
    public static double Score(IEnumerable<double> errors) => Math.Exp(errors.Average(double.LogP1)) - 1;

    /// <summary>The median error on each function, over the seeds from 1 on.</summary>
    public double[] MedianErrors(AnyAlgorithm algorithm, ProblemOptions options, int runs, int threads) =>
    [
        .. ProblemCatalogue.GetSuite(Suite).Members.AsParallel().AsOrdered().WithDegreeOfParallelism(threads)
            .Select(member => MedianError(member.Create(options with { Dimension = Dimension }), algorithm, runs)),
    ];

    private double MedianError(Problem problem, AnyAlgorithm algorithm, int runs)
    {
        double optimum = problem.Optimum!.Value;
        var budget = new Budget { Evaluations = Evaluations, Target = optimum + Solved };
        Optimizer optimizer = problem.CreateOptimizer(algorithm, new SearchOptions { BatchSize = BatchSize });
        double[] errors = [.. Enumerable.Range(1, runs).Select(seed => optimizer.Run(budget, seed).Value).Select(value => value <= budget.Target ? 0 : value - optimum).Order()];
        return (errors[(runs - 1) / 2] + errors[runs / 2]) / 2;
    }
}
