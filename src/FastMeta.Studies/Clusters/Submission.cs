using FastMeta.Studies.Plans;
using FastMeta.Studies.Running;
using FastMeta.Studies.Storage;

namespace FastMeta.Studies.Clusters;

/// <summary>What came of asking Slurm to run a study.</summary>
/// <param name="Status">How far the study has come.</param>
/// <param name="Job">The job that makes the missing runs; null if none is missing, or sbatch named none.</param>
/// <param name="IsNew">Whether sbatch was called. If not, the job is an earlier one that is still in the queue.</param>
internal sealed record Submission(StudyStatus Status, SlurmJob? Job, bool IsNew)
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(10);

    /// <summary>Submits the unfinished parts as one job array, unless an earlier array is still at work on the folder.</summary>
    /// <param name="plan">The plan.</param>
    /// <param name="folder">The study's folder.</param>
    /// <param name="options">The experiments to run, and whether the plan may have grown.</param>
    /// <param name="array">How to run it.</param>
    /// <param name="command">Gives the command that runs the plan on a node. It is called only if there is something to submit.</param>
    public static Submission Make(StudyPlan plan, StudyFolder folder, StudyOptions options, JobArray array, Func<IEnumerable<string>> command)
    {
        options.Validate(plan.Grid);
        array.Validate(Path.GetFullPath(folder.Slurm));

        // A script that asks to wait goes on to use the results.
        while (array.Waits && Queued(folder) is not null)
        {
            Thread.Sleep(PollInterval);
        }

        // The parts that are waiting would find that the folder has another plan.
        if (Queued(folder) is { } busy && GridChange.Between(folder.ReadGrid(), Upgrade.Carry(folder.ReadGrid(), plan.Grid)) is { } change)
        {
            throw new IOException($"Job {busy.Id} is still at work on another plan in {folder.Root}: {change.Text}. Wait for it to end, or cancel it.");
        }

        Grid grid = folder.Claim(plan.Grid, options.Extend);
        using FileStream turn = folder.Lock("submit", shared: false);

        // The queue is read before the runs, so that a part which ends in between is not taken for unfinished.
        if (Queued(folder) is { } earlier)
        {
            return new Submission(Study.Conclude(grid, folder, made: 0), earlier, IsNew: false);
        }

        int[] unfinished = [.. Schedule.Pending(folder.ReadResults(grid), array.Parts, options.Experiments).Select(run => run.Part).Distinct()];
        SlurmJob? job = unfinished.Length == 0 ? null : Submit(folder, array, array.Script(command()), unfinished, turn);
        return new Submission(Study.Conclude(grid, folder, made: 0), job, IsNew: unfinished.Length > 0);
    }

    private static string Record(StudyFolder folder) => Path.Combine(folder.Slurm, "job.id");

    /// <summary>The job that was last submitted for the folder, if it has not ended.</summary>
    private static SlurmJob? Queued(StudyFolder folder)
    {
        string record = Record(folder);
        if (!File.Exists(record) || SlurmJob.Parse(File.ReadAllText(record)) is not { } job)
        {
            return null;
        }

        bool isQueued = Slurm.IsQueued(job)
            ?? throw new IOException($"squeue cannot say whether job {job.Id} has ended, so nothing was submitted. If you know that it has, delete {record}.");
        return isQueued ? job : null;
    }

    private static SlurmJob? Submit(StudyFolder folder, JobArray array, string script, int[] unfinished, FileStream turn)
    {
        string file = Path.GetFullPath(Path.Combine(folder.Slurm, "job.sh"));
        AtomicFile.Write(file, script);
        SlurmJob? job = null;
        int code = Slurm.Submit(array.Arguments(file, unfinished), accepted =>
        {
            job = accepted;
            AtomicFile.Write(Record(folder), $"{accepted}\n");
            turn.Dispose();
        });
        if (code == 0)
        {
            return job;
        }

        throw new IOException(job is null
            ? $"sbatch refused the job, with exit code {code}."
            : $"A part of job {job.Id} failed; see the logs in {Path.GetDirectoryName(file)}. The same command submits what is missing.");
    }
}
