using System.Diagnostics;
using FastMeta.Problems;

namespace FastMeta.Perf;

/// <summary>
/// How much sooner <c>auto</c> reaches the median error that the better of pagmo's sade and cmaes ends with, on CEC2014. Both
/// sides have the same budget, and the clock of each stops when it first has that error. A run that never does takes forever.
/// </summary>
internal sealed class TimeToErrorGroup() : Group("time-to-error", order: 4)
{
    private const int Dimension = 10, Evaluations = 100_000;

    // The competition counts a smaller error as none.
    private const double Solved = 1e-8;

    private static readonly string[] Rivals = ["sade", "cmaes"];

    public override IEnumerable<Figure> Measure(Bench bench)
    {
        int[] seeds = [.. Enumerable.Range(1, bench.IsQuick ? 1 : 7)];
        var members = ProblemCatalogue.GetSuite("cec2014").Members.Where((_, index) => !bench.IsQuick || index % 2 == 0);
        Figure[] functions = [.. members.Select(member => Compare(Official(member), seeds))];
        yield return Figure.Median("`auto`'s time to reach pagmo's final error on CEC2014, beside pagmo's", functions).AsHeadline();
    }

    private static Problem Official(SuiteMember member)
    {
        try
        {
            return member.Create(new() { Dimension = Dimension });
        }
        catch (MissingDataException)
        {
            throw new UnavailableException("It needs the official CEC2014 data, in the folder that FASTMETA_DATA names.");
        }
    }

    private static Figure Compare(Problem problem, int[] seeds)
    {
        double optimum = problem.Optimum!.Value;

        // Two runs warm the code up: the runtime optimizes it in the pause between them.
        Optimizer optimizer = problem.CreateOptimizer(Optimizer.DefaultAlgorithm);
        optimizer.Run(new Budget { Evaluations = Evaluations });
        var (rival, target, theirs) = Rivals.Select(id => RunRival(id, problem, seeds)).MinBy(result => (result.Target, result.Seconds));
        optimizer.Run(new Budget { Evaluations = Evaluations });

        double ours = Figure.Median(seeds.Select(seed =>
        {
            var clock = Stopwatch.StartNew();
            bool reached = optimizer.Run(new Budget { Evaluations = Evaluations, Target = target }, seed).Stop == StopReason.Target;
            return reached ? clock.Elapsed.TotalSeconds : double.PositiveInfinity;
        }));
        string time = double.IsFinite(ours) ? $"{Markdown.Number(1e3 * ours)} ms" : "never";
        return new Figure(problem.Id, theirs / ours) { Note = $"error {target - optimum:G3}: {time} against {rival}'s {Markdown.Number(1e3 * theirs)} ms" };
    }

    private static (string Id, double Target, double Seconds) RunRival(string id, Problem problem, int[] seeds)
    {
        var traces = seeds.Select(seed => Peers.PagmoTrace(id, problem.Id, Dimension, Peers.Population, Evaluations, seed)).ToList();

        // The two programs round differently, so a value this close to the median counts as reaching it.
        double target = Figure.Median(traces.Select(trace => trace[^1].Best)) + Solved;
        double seconds = Figure.Median(traces.Select(trace =>
            trace.Where(point => point.Best <= target).Select(point => point.Seconds).DefaultIfEmpty(double.PositiveInfinity).First()));
        return (id, target, seconds);
    }
}
