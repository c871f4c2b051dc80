namespace FastMeta.Studies;

/// <summary>What came of asking Slurm to run a study.</summary>
public sealed class Submission
{
    internal Submission(StudyStatus status, string? job, bool isNew)
    {
        Status = status;
        Job = job;
        IsNew = isNew;
    }

    /// <summary>How far the study has come.</summary>
    public StudyStatus Status { get; }

    /// <summary>The id of the job that makes the missing runs; null if none is missing, or sbatch named none.</summary>
    public string? Job { get; }

    /// <summary>Whether sbatch was called. If not, the job is an earlier one that is still in the queue.</summary>
    public bool IsNew { get; }
}
