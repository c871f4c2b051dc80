using System.Diagnostics;
using FastMeta.Algorithms;

namespace FastMeta.Perf;

/// <summary>How closely runs keep a deadline.</summary>
internal sealed partial class LatencyGroup() : Group("latency", order: 60)
{
    private static readonly Budget Deadline = new() { Time = TimeSpan.FromMilliseconds(1) };

    public override IEnumerable<Figure> Measure(Bench bench)
    {
        var cases = CoreAlgorithms.Catalogue.SelectMany(algorithm => new (string Name, Optimizer Optimizer)[]
        {
            ($"{algorithm.Id}, cheap", Optimizer.Create(algorithm, default(Ripples), SearchSpace.Box(10, -5, 5))),
            ($"{algorithm.Id}, 20 µs", Optimizer.Create(algorithm, new FunctionObjective(Slow), SearchSpace.Box(10, -5, 5))),
        });
        var timed = cases.Select(item => (item.Name, Times: Milliseconds(item.Optimizer, bench.IsQuick ? 60 : 300)))
            .Where(item => item.Times.Length > 0)
            .ToList();

        yield return Figure.Highest(
            "A 1 ms deadline: lateness at the 95th percentile, worst algorithm",
            timed.Select(item => new Figure(item.Name, 100 * (item.Times[item.Times.Length * 95 / 100] - 1), "%"))).AsHeadline();
        yield return Figure.Highest(
            "A 1 ms deadline: the earliest stop of any run that had not converged",
            timed.Select(item => new Figure(item.Name, 100 * (1 - item.Times[0]), "%")));
    }

    /// <summary>The sorted times of the runs that ended on the deadline.</summary>
    private static double[] Milliseconds(Optimizer optimizer, int runs)
    {
        const int WarmUpRuns = 20;
        optimizer.Run(new Budget { Evaluations = 1000 });
        var times = new List<double>(runs);
        for (int seed = -WarmUpRuns; seed < runs; seed++)
        {
            long began = Stopwatch.GetTimestamp();
            Outcome outcome = optimizer.Run(Deadline, seed);
            double elapsed = Stopwatch.GetElapsedTime(began).TotalMilliseconds;
            if (seed >= 0 && outcome.Stop == StopReason.Time)
            {
                times.Add(elapsed);
            }
        }

        return [.. times.Order()];
    }

    private static double Slow(ReadOnlySpan<double> x)
    {
        for (long began = Stopwatch.GetTimestamp(); Stopwatch.GetElapsedTime(began).TotalMicroseconds < 20;)
        {
        }

        return default(Ripples).Evaluate(x);
    }

    [Objective]
    private readonly partial struct Ripples
    {
        public double Evaluate(ReadOnlySpan<double> x)
        {
            double sum = 0;
            foreach (double coordinate in x)
            {
                sum += (coordinate * coordinate) - (10 * Math.Cos(Math.Tau * coordinate));
            }

            return sum;
        }
    }
}
