using FastMeta.Shared;
using FastMeta.Studies.Plans;
using FastMeta.Studies.Running;
using FastMeta.Studies.Storage;

namespace FastMeta.Studies.Clusters;

/// <summary>Hands a study to Slurm, and remembers the job so that it is not submitted twice.</summary>
internal static class Submitter
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromSeconds(10);

    /// <summary>Does the work of <see cref="Study.Submit"/>.</summary>
    public static Submission Submit(
        StudyPlan plan, StudyFolder folder, StudyOptions options, JobArray array, Func<IEnumerable<string>> command)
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
            return new Submission(Study.Conclude(grid, folder, made: 0), earlier.Id, isNew: false);
        }

        int[] unfinished =
            [.. Schedule.Pending(folder.ReadResults(grid), array.Parts, options.Experiments).Select(run => run.Part).Distinct()];
        SlurmJob? job = unfinished.Length == 0 ? null : CallSbatch(folder, array, array.Script(command()), unfinished, turn);
        return new Submission(Study.Conclude(grid, folder, made: 0), job?.Id, isNew: unfinished.Length > 0);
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

    private static SlurmJob? CallSbatch(StudyFolder folder, JobArray array, string script, int[] unfinished, FileStream turn)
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
