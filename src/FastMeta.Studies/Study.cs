using FastMeta.Shared;
using FastMeta.Studies.Clusters;
using FastMeta.Studies.Plans;
using FastMeta.Studies.Running;
using FastMeta.Studies.Storage;

namespace FastMeta.Studies;

/// <summary>How far a study has come.</summary>
/// <param name="Planned">The runs in the plan, and those that are kept from other revisions of its algorithms.</param>
/// <param name="Finished">The runs in the folder, whichever process made them.</param>
/// <param name="Made">The runs that this call made.</param>
/// <param name="Warnings">What was found in the folder and not counted, or kept apart.</param>
public sealed record StudyStatus(long Planned, long Finished, long Made, IReadOnlyList<string> Warnings);

/// <summary>One finished run, as in results.csv.</summary>
/// <param name="Experiment">The experiment's name.</param>
/// <param name="Algorithm">The algorithm's label.</param>
/// <param name="Problem">The problem's label.</param>
/// <param name="Dimension">The number of variables.</param>
/// <param name="Run">The run's number in its cell, from 1.</param>
/// <param name="Seed">The seed that repeats it.</param>
/// <param name="Value">The best value.</param>
/// <param name="Error">The value less the optimum, if that is known.</param>
/// <param name="Feasible">Whether the best point meets every constraint.</param>
/// <param name="Evaluations">The evaluations made.</param>
/// <param name="Seconds">The time taken.</param>
public sealed record StudyRun(
    string Experiment, string Algorithm, string Problem, int Dimension, int Run, long Seed, double Value, double? Error, bool Feasible, long Evaluations, double Seconds);

/// <summary>Runs a plan into a folder, and reads the results back.</summary>
public static class Study
{
    /// <summary>Makes the runs that the folder lacks, saving each as it ends. When none is missing, it writes results.csv.</summary>
    /// <exception cref="InvalidDataException">The folder holds the results of a different plan.</exception>
    /// <exception cref="IOException">The disk is full, or another process is making the same runs.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled. As after any exception, the same call resumes.</exception>
    public static StudyStatus Run(
        StudyPlan plan, string folder, StudyOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(plan);
        options ??= new StudyOptions();
        options.Validate(plan.Grid);
        var files = new StudyFolder(folder);
        Grid grid = files.Claim(plan.Grid, options.Extend);

        (int part, int parts) = options.Shard;
        string name = parts == 1 ? "all" : $"part-{part}-of-{parts}";
        using FileStream studyLock = files.Lock("study", shared: parts > 1);
        using FileStream partLock = files.Lock(name, shared: false);
        (Cell Cell, int Run)[] work =
            [.. Schedule.Pending(files.ReadResults(grid), parts, options.Experiments)
                .Where(run => run.Part == part)
                .Select(run => (run.Cell, run.Run))];
        if (work.Length > 0)
        {
            using Journal journal = files.BeginJournal(name);
            MakeRuns(work, files, journal, options, cancellationToken);
            journal.Sync();
        }

        return Conclude(grid, files, work.Length);
    }

    /// <summary>Submits the unfinished parts to Slurm as one job array, unless an earlier array is still at work on the folder.</summary>
    /// <param name="plan">The plan.</param>
    /// <param name="folder">The study's folder, which the nodes must share.</param>
    /// <param name="array">How to divide and run it.</param>
    /// <param name="command">
    /// Gives the words of a command that calls <see cref="Run"/> on a node. Each part adds <c>--shard I/N --threads T</c> to them.
    /// It is called only if there is something to submit, and with the folder of the job's files.
    /// </param>
    /// <param name="options">The experiments to run, and whether the plan may have grown.</param>
    /// <exception cref="IOException">Slurm is not installed, or refused the job.</exception>
    public static Submission Submit(
        StudyPlan plan, string folder, JobArray array, Func<string, IEnumerable<string>> command, StudyOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(plan);
        ArgumentNullException.ThrowIfNull(array);
        ArgumentNullException.ThrowIfNull(command);
        var files = new StudyFolder(folder);
        return Submitter.Submit(plan, files, options ?? new StudyOptions(), array, () => command(Path.GetFullPath(files.Slurm)));
    }

    /// <summary>The finished runs in a study's folder, in the order of the plan.</summary>
    public static IReadOnlyList<StudyRun> Read(string folder)
    {
        var files = new StudyFolder(folder);
        return
        [
            .. from results in files.ReadResults(files.ReadGrid()).Cells
               let cell = results.Cell
               from run in results.Runs
               select new StudyRun(
                   cell.Experiment.Name, cell.Algorithm.Label, cell.Problem.Label, cell.Problem.Dimension, run.Run, run.Seed,
                   run.Value, run.Value - cell.Problem.Optimum, run.Feasible, run.Evaluations, run.Seconds),
        ];
    }

    /// <summary>Writes the finished runs in IOHprofiler's format, for IOHanalyzer, with a folder for each experiment and algorithm.</summary>
    /// <param name="folder">The study's folder.</param>
    /// <param name="target">A new or empty folder.</param>
    public static void ExportToIohProfiler(string folder, string target)
    {
        if (string.IsNullOrWhiteSpace(target))
        {
            throw new ArgumentException("The name of the folder to export to is empty.", nameof(target));
        }

        var files = new StudyFolder(folder);
        IohExport.Write(files.ReadResults(files.ReadGrid(), withCurves: true, withPoints: true), target);
    }

    /// <summary>Reads the folder afresh, since other parts may have ended meanwhile. The last of them writes results.csv.</summary>
    internal static StudyStatus Conclude(Grid grid, StudyFolder files, long made)
    {
        Results results = files.ReadResults(grid);
        if (results.Finished == results.Planned)
        {
            files.WriteResults(results);
        }

        return new StudyStatus(results.Planned, results.Finished, made, results.Warnings);
    }

    private static void MakeRuns(
        (Cell Cell, int Run)[] work, StudyFolder files, Journal journal, StudyOptions options, CancellationToken cancellation)
    {
        double total = work.Sum(run => GuessedCost(run.Cell.Problem));
        double done = 0;
        var reporting = new Lock();
        void Make(int index)
        {
            cancellation.ThrowIfCancellationRequested();
            CellRunner.Run(work[index].Cell, work[index].Run, files, journal, cancellation);
            lock (reporting)
            {
                done += GuessedCost(work[index].Cell.Problem);
                options.Progress?.Invoke(Math.Min(1, done / total));
            }
        }

        Workers.Share(work.Length, options.Threads, _ => Make, CancellationToken.None);
    }

    // Only the progress of the first pass over the cells depends on this guess.
    private static double GuessedCost(ProblemEntry problem) =>
        problem.Seconds * 1e8 ?? (problem.Evaluations ?? 0) * (problem.Dimension + 10.0);
}
