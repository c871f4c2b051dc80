using System.Diagnostics;
using FastMeta.Problems;
using FastMeta.Studies.Plans;
using FastMeta.Studies.Storage;

namespace FastMeta.Studies.Running;

/// <summary>One run on a problem with several objectives. Its value is the negated hypervolume, and its point the compromise.</summary>
internal sealed class FrontRun(Cell cell)
{
    private readonly Problem _problem = cell.Problem.Problem!;
    private readonly List<(long Evaluations, double Value)> _steps = [];
    private readonly Stopwatch _scoring = new();
    private int _nextMark;

    public (RunRecord Record, double[] Point) Make(int run, CancellationToken cancellation)
    {
        long seed = cell.Seed(run);
        Optimizer optimizer = _problem.CreateOptimizer(cell.Algorithm.Algorithm!, new SearchOptions { Observer = Observe });
        long began = Stopwatch.GetTimestamp();
        if (optimizer.Run(cell.Problem.Budget, seed, cancellationToken: cancellation).Stop == StopReason.Cancelled)
        {
            throw new OperationCanceledException(cancellation);
        }

        double seconds = (Stopwatch.GetElapsedTime(began) - _scoring.Elapsed).TotalSeconds;
        Front front = optimizer.GetFront();
        Note(front);
        double value = front.Count > 0 ? ValueOf(front) : double.NaN;
        var record = new RunRecord(run, seed, value, front.Feasible, front.Violation, front.Evaluations, seconds, new Curve([.. _steps]));
        return (record, front.Count > 0 ? front.Compromise.X : optimizer.Best.ToArray());
    }

    /// <summary>A volume is costly, so it is taken only on passing one of the marks; and never under a time limit, which would pay for it.</summary>
    private void Observe(SearchProgress progress)
    {
        int passed = _nextMark;
        while (passed < Curve.Marks.Count && progress.Share >= Curve.Marks[passed])
        {
            passed++;
        }

        if (passed > _nextMark && cell.Problem.Seconds is null)
        {
            _nextMark = passed;
            _scoring.Start();
            Note(progress.GetFront());
            _scoring.Stop();
        }
    }

    private void Note(Front front)
    {
        if (front.Feasible && (_steps.Count == 0 || _steps[^1].Evaluations < front.Evaluations))
        {
            _steps.Add((front.Evaluations, ValueOf(front)));
        }
    }

    // A subtraction, since a negation would store -0.
    private double ValueOf(Front front) => 0 - _problem.Hypervolume(front);
}
