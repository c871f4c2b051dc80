using System.Diagnostics;
using FastMeta.Problems;

namespace FastMeta.Cli.Running;

/// <summary>Makes independent runs on several threads, and hands their results over in the order of their seeds.</summary>
internal sealed class Runner(Problem problem, SearchPlan plan, int runs, SearchOptions options)
{
    // Threads tell each other of progress only this often, since sharing a counter at each iteration would slow cheap runs.
    private const double ReportedShare = 1.0 / 256;

    private readonly Lock _turn = new();
    private readonly Dictionary<int, RunResult> _waiting = [];
    private int _started, _delivered;
    private double _done;

    /// <summary>Runs until done or interrupted. The options' threads share the runs; only a lone run shares its batches among them.</summary>
    public void Run(Terminal terminal, Action<RunResult> deliver)
    {
        if (plan.Seed > long.MaxValue - (runs - 1))
        {
            throw new InputException($"--seed is {plan.Seed}, which leaves no room for {runs} seeds below 2^63.");
        }

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(terminal.WatchForInterrupt());
        using var bar = new ProgressBar(terminal, $"{plan.Algorithm.Id} on {problem.Id}");
        Task.WaitAll(Enumerable.Range(0, Math.Min(options.Threads, runs)).Select(_ => Task.Factory.StartNew(WorkOrStopAll, TaskCreationOptions.LongRunning)));

        void WorkOrStopAll()
        {
            try
            {
                Work(bar, deliver, stop.Token);
            }
            catch
            {
                stop.Cancel();
                throw;
            }
        }
    }

    public static RunResult Describe(Problem problem, long seed, Outcome outcome, double[] x, double seconds)
    {
        double[] g = new double[problem.Constraints];
        if (g.Length > 0)
        {
            problem.Evaluate(x, new double[1], g);
        }

        return new RunResult(seed, outcome, x, g, seconds);
    }

    private void Work(ProgressBar bar, Action<RunResult> deliver, CancellationToken stop)
    {
        double reported = 0;
        Optimizer optimizer = problem.CreateOptimizer(plan.Algorithm, options with { Threads = runs == 1 ? options.Threads : 1, Observer = Observe });
        if (plan.Budget.Time is not null)
        {
            // Without this, the first run would spend its time on compiling the code. The observer stays silent meanwhile.
            reported = double.PositiveInfinity;
            optimizer.Run(new Budget { Evaluations = Math.Min(plan.Budget.Evaluations ?? long.MaxValue, 2000), Time = TimeSpan.FromSeconds(0.5) }, cancellationToken: stop);
        }

        for (int run; !stop.IsCancellationRequested && (run = Interlocked.Increment(ref _started) - 1) < runs;)
        {
            reported = 0;
            long began = Stopwatch.GetTimestamp();
            Outcome outcome = optimizer.Run(plan.Budget, plan.Seed + run, cancellationToken: stop);
            double seconds = Stopwatch.GetElapsedTime(began).TotalSeconds;

            // A lone run that is interrupted still shows its best point. Among several, it would spoil the statistics.
            if (outcome.Stop != StopReason.Cancelled || (runs == 1 && outcome.Evaluations > 0))
            {
                Advance(to: 1);
                Finish(run, Describe(problem, plan.Seed + run, outcome, optimizer.Best.ToArray(), seconds), bar, deliver);
            }
        }

        void Observe(SearchProgress progress)
        {
            if (progress.Share >= reported + ReportedShare)
            {
                Advance(progress.Share);
            }
        }

        void Advance(double to)
        {
            lock (_turn)
            {
                (_done, reported) = (_done + to - reported, to);
                bar.Report(_done / runs);
            }
        }
    }

    private void Finish(int run, RunResult result, ProgressBar bar, Action<RunResult> deliver)
    {
        lock (_turn)
        {
            _waiting[run] = result;
            for (; _waiting.Remove(_delivered, out RunResult? next); _delivered++)
            {
                bar.Above(() => deliver(next));
            }
        }
    }
}
