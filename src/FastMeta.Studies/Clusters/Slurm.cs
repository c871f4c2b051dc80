using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using FastMeta.Shared;

namespace FastMeta.Studies.Clusters;

/// <summary>A job as <c>sbatch --parsable</c> names it.</summary>
/// <param name="Id">Its number.</param>
/// <param name="Cluster">Its cluster, if sbatch named one.</param>
internal sealed partial record SlurmJob(string Id, string? Cluster)
{
    public static SlurmJob? Parse(string line)
    {
        Match match = Pattern().Match(line.Trim());
        return match.Success
            ? new SlurmJob(match.Groups["id"].Value, match.Groups["cluster"] is { Success: true } cluster ? cluster.Value : null)
            : null;
    }

    public override string ToString() => Cluster is null ? Id : $"{Id};{Cluster}";

    [GeneratedRegex(@"^(?<id>[0-9]+)(;(?<cluster>\S+))?$")]
    private static partial Regex Pattern();
}

/// <summary>Calls Slurm's commands.</summary>
internal static partial class Slurm
{
    private const int UsualMaxArraySize = 1001;

    /// <summary>The largest index that a task of an array may have.</summary>
    public static int LargestIndex()
    {
        Match setting = MaxArraySize().Match(Ask("scontrol", "show", "config")?.Output ?? "");
        return (setting.Success ? int.Parse(setting.Groups[1].Value, CultureInfo.InvariantCulture) : UsualMaxArraySize) - 1;
    }

    /// <summary>Whether a task of the job is waiting or running; null if Slurm cannot say.</summary>
    public static bool? IsQueued(SlurmJob job)
    {
        string[] cluster = job.Cluster is null ? [] : [$"--clusters={job.Cluster}"];
        if (Ask("squeue", ["--noheader", "--format=%i", $"--jobs={job.Id}", .. cluster]) is not { } answer)
        {
            return null;
        }

        if (answer.ExitCode == 0)
        {
            return answer.Output.Split('\n').Any(line => line.Trim().Length > 0 && !line.StartsWith("CLUSTER:", StringComparison.Ordinal));
        }

        // Slurm forgets a job some minutes after its end.
        return answer.Errors.Contains("Invalid job id", StringComparison.Ordinal) ? false : null;
    }

    /// <summary>Calls sbatch, and returns its exit code. It tells of the job at once, since with --wait it ends only when the job does.</summary>
    public static int Submit(IEnumerable<string> arguments, Action<SlurmJob> accepted)
    {
        void Hear(string line)
        {
            if (SlurmJob.Parse(line) is { } job)
            {
                accepted(job);
            }
        }

        ChildProcess sbatch = ChildProcess.Run(new ProcessStartInfo("sbatch", arguments), Hear)
            ?? throw new IOException("sbatch could not be started. Submit from a machine that has Slurm, or run each part yourself with --shard I/N.");
        return sbatch.ExitCode;
    }

    /// <summary>Null if the program is not installed.</summary>
    private static ChildProcess? Ask(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardError = true };

        // Variables such as SQUEUE_STATES and SQUEUE_PARTITION would hide a job.
        foreach (string filter in start.Environment.Keys.Where(name => name.StartsWith("SQUEUE_", StringComparison.Ordinal)).ToList())
        {
            start.Environment.Remove(filter);
        }

        return ChildProcess.Run(start);
    }

    [GeneratedRegex(@"MaxArraySize\s*=\s*([0-9]{1,9})")]
    private static partial Regex MaxArraySize();
}
