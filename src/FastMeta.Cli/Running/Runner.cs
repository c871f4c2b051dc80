using System.Diagnostics;
using FastMeta.Problems;
using FastMeta.Shared;
using FastMeta.Studies;

namespace FastMeta.Cli.Running;

/// <summary>Makes independent runs on several threads, and hands their results over in the order of their seeds.</summary>
internal sealed class Runner(Problem problem, SearchPlan plan, int runs, SearchOptions options)
{
    // Threads tell each other of progress only this often, since sharing a counter at each iteration would slow cheap runs.
    private const double ReportedShare = 1.0 / 256;

    private readonly Lock _turn = new();
    private readonly Dictionary<int, RunResult> _waiting = [];
    private int _delivered;
    private double _done;

    /// <summary>The file for the pictures of a lone run, if any.</summary>
    public string? Report { get; init; }

    /// <summary>Runs until done or interrupted. The options' threads share the runs; only a lone run shares its batches among them.</summary>
    public void Run(Terminal terminal, Action<RunResult> deliver)
    {
        CancellationToken interrupt = terminal.WatchForInterrupt();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(interrupt);
        using var bar = new ProgressBar(terminal, $"{plan.Algorithm.Id} on {problem.Id}");
        Task all = Task.Factory.StartNew(
            () => Workers.Share(runs, options.Threads, BeginThread, stop.Token), TaskCreationOptions.LongRunning);

        // An objective that never returns must not make the tool deaf to Ctrl-C.
        Task.WaitAny(all, Task.Delay(Timeout.Infinite, interrupt));
        if (!all.Wait(TimeSpan.FromSeconds(5)))
        {
            throw new OperationCanceledException(interrupt);
        }

        Action<int> BeginThread(int thread)
        {
            Action<int> makeRun = Prepare(bar, deliver, stop.Token);
            return run =>
            {
                try
                {
                    makeRun(run);
                }
                catch
                {
                    // The other threads' runs may be long, and would be of no use.
                    stop.Cancel();
                    throw;
                }
            };
        }
    }

    private RunResult WithConstraints(RunResult run)
    {
        double[] g = new double[problem.Constraints];
        if (g.Length > 0 && run.Front is null)
        {
            problem.Evaluate(run.X, new double[1], g);
        }

        return run with { G = g };
    }

    private RunResult RunOnce(Optimizer optimizer, long seed, CancellationToken stop)
    {
        long began = Stopwatch.GetTimestamp();
        Outcome outcome = optimizer.Run(plan.Budget, seed, cancellationToken: stop);
        TimeSpan taken = Stopwatch.GetElapsedTime(began);
        return RunResult.From(seed, optimizer.Best, outcome) with
        {
            Seconds = taken.TotalSeconds,
            Front = problem.Objectives > 1 ? optimizer.GetFront() : null,
        };
    }

    private RunResult RunWithReport(string path, SearchOptions observed, CancellationToken stop)
    {
        // The run ends with the observer's last call. The time after that goes to drawing.
        long began = Stopwatch.GetTimestamp(), ended = began;
        SearchOptions timed = observed with { Observer = observed.Observer + (_ => ended = Stopwatch.GetTimestamp()) };
        Result result = RunReport.Write(path, problem, plan.Algorithm, plan.Budget, plan.Seed, timed, stop);
        return new RunResult(plan.Seed, result.X, result.Value, result.Feasible, result.Violation, result.Evaluations, result.Stop)
        {
            Seconds = Stopwatch.GetElapsedTime(began, ended).TotalSeconds,
            StandardError = result.StandardError,
        };
    }

    /// <summary>Gives one thread an optimizer, and returns what makes a run with it.</summary>
    private Action<int> Prepare(ProgressBar bar, Action<RunResult> deliver, CancellationToken stop)
    {
        double reported = 0;
        SearchOptions observed = options with { Threads = runs == 1 ? options.Threads : 1, Observer = Observe };
        Optimizer optimizer = problem.CreateOptimizer(plan.Algorithm, observed);
        if (plan.Budget.Time is not null)
        {
            // Without this, the first run would spend its time on compiling the code. The observer stays silent meanwhile.
            reported = double.PositiveInfinity;
            var warmUp = new Budget
            {
                Evaluations = Math.Min(plan.Budget.Evaluations ?? long.MaxValue, 2000),
                Time = TimeSpan.FromSeconds(0.5),
            };
            optimizer.Run(warmUp, cancellationToken: stop);
        }

        return MakeRun;

        void MakeRun(int run)
        {
            reported = 0;
            RunResult result = Report is null ? RunOnce(optimizer, plan.Seed + run, stop) : RunWithReport(Report, observed, stop);

            // A lone run that is interrupted still shows its best point. Among several, it would spoil the statistics.
            if (result.Stop != StopReason.Cancelled || (runs == 1 && result.Evaluations > 0))
            {
                Advance(to: 1);
                Finish(run, WithConstraints(result), bar, deliver);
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
                _done += to - reported;
                reported = to;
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
