using System.Diagnostics;
using FastMeta.Studies.Plans;
using FastMeta.Studies.Storage;

namespace FastMeta.Studies.Running;

/// <summary>Makes one run and stores it.</summary>
internal static class CellRunner
{
    public static void Run(Cell cell, int run, StudyFolder folder, Journal journal, CancellationToken cancellation)
    {
        ProblemEntry problem = cell.Problem;
        if (problem.Problem!.Objectives > 1)
        {
            (RunRecord scored, double[] compromise) = new FrontRun(cell).Make(run, cancellation);
            journal.Append(RunLine.Format(cell, scored, compromise));
            return;
        }

        long seed = cell.Seed(run);
        var curve = new CurveRecorder(problem);
        PictureRecorder? pictures = run == 1 && cell.IsPictured ? new PictureRecorder(problem.Problem!) : null;
        Action<SearchProgress> observer = curve.Observe;
        if (pictures is not null)
        {
            observer += pictures.Observe;
        }

        CurveMean? mean = cell.Experiment.Measure == Measure.CurveMean ? new CurveMean() : null;
        if (mean is not null)
        {
            observer += mean.Observe;
        }

        var options = new SearchOptions { Observer = observer, Penalty = cell.Experiment.Penalty };
        Optimizer optimizer = problem.Problem!.CreateOptimizer(cell.Algorithm.Algorithm!, options);
        long began = Stopwatch.GetTimestamp();
        Outcome outcome = optimizer.Run(problem.Budget, seed, cancellationToken: cancellation);
        double seconds = Stopwatch.GetElapsedTime(began).TotalSeconds;
        if (outcome.Stop == StopReason.Cancelled)
        {
            throw new OperationCanceledException(cancellation);
        }

        // The pictures go first: once its line is written, a run is never made again.
        if (pictures is not null)
        {
            folder.WritePictures(cell, pictures.Finish(optimizer.Best, outcome.Evaluations));
        }

        var record = new RunRecord(
            run, seed, outcome.Value, outcome.Feasible, outcome.Violation, outcome.Evaluations, seconds, curve.Finish());
        double[] best = optimizer.Best.ToArray();
        record = cell.Experiment.Measure == Measure.Fresh ? Reevaluated(cell, record, best) : mean?.Replace(record) ?? record;
        journal.Append(RunLine.Format(cell, record, best));
    }

    /// <summary>A search evaluates its start point first, and under another seed with other noise.</summary>
    private static RunRecord Reevaluated(Cell cell, RunRecord run, double[] best)
    {
        Optimizer optimizer = cell.Problem.Problem!.CreateOptimizer(
            cell.Algorithm.Algorithm!, new SearchOptions { Penalty = cell.Experiment.Penalty });
        Outcome again = optimizer.Run(new Budget { Evaluations = 1 }, ~run.Seed, best);
        return run with { Value = again.Value, Feasible = again.Feasible, Violation = again.Violation };
    }
}
