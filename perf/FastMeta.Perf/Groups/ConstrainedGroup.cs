using System.Diagnostics;
using FastMeta.Problems;

namespace FastMeta.Perf;

/// <summary>
/// How much sooner <c>auto</c> solves a CEC2006 problem than NLopt's SLSQP with restarts. The clock of each stops at the first feasible
/// point within 1e-4 max(1, |f*|) of the best known value. A run that never has one takes forever, and two such medians tie.
/// </summary>
internal sealed class ConstrainedGroup() : Group("constrained", order: 5)
{
    private const int EvaluationsPerVariable = 2_000;

    public override IEnumerable<Figure> Measure(Bench bench)
    {
        int seeds = bench.IsQuick ? 5 : 15;
        Problem[] problems = [.. ProblemCatalogue.GetSuite("cec2006").Members.Select(member => member.Create())
            .Where(problem => problem.Optimum is not null)];

        // The runtime optimizes the code in the pauses between these rounds.
        for (int round = 0; round < 3; round++)
        {
            Array.ForEach(problems, problem => OurSeconds(problem, seeds: 3));
            Thread.Sleep(300);
        }

        IEnumerable<Figure> ratios = problems.Select(problem => Compare(problem, seeds));
        yield return Figure.Median("`auto`'s time to solve a constrained CEC2006 problem, beside NLopt's SLSQP", ratios).AsHeadline();
    }

    private static Budget BudgetOf(Problem problem) =>
        new()
        {
            Evaluations = EvaluationsPerVariable * problem.Dimension,
            Target = problem.Optimum + (1e-4 * Math.Max(1, Math.Abs(problem.Optimum!.Value))),
        };

    private static Figure Compare(Problem problem, int seeds)
    {
        double theirs = Figure.Median(Peers.SlsqpSeconds(int.Parse(problem.Id[^2..]), BudgetOf(problem), seeds));
        double ours = OurSeconds(problem, seeds);
        return new Figure(problem.Id, theirs == ours ? 1 : theirs / ours) { Note = $"{Time(ours)} against {Time(theirs)}" };
    }

    private static string Time(double seconds) => double.IsFinite(seconds) ? $"{Markdown.Number(1e6 * seconds)} µs" : "never";

    private static double OurSeconds(Problem problem, int seeds)
    {
        Optimizer optimizer = problem.CreateOptimizer(Optimizer.DefaultAlgorithm);
        Budget budget = BudgetOf(problem);
        return Figure.Median(Enumerable.Range(1, seeds).Select(seed =>
        {
            long began = Stopwatch.GetTimestamp();
            bool isSolved = optimizer.Run(budget, seed).Stop == StopReason.Target;
            return isSolved ? Stopwatch.GetElapsedTime(began).TotalSeconds : double.PositiveInfinity;
        }));
    }
}
