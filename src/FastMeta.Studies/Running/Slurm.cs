using System.ComponentModel;
using System.Diagnostics;
using FastMeta.Studies.Documents;
using FastMeta.Studies.Storage;

namespace FastMeta.Studies.Running;

/// <summary>Submits the parts of a study as one job array.</summary>
internal static class Slurm
{
    /// <summary>A script that runs the command on the part that Slurm names. Each word is quoted, so none is read as shell code.</summary>
    public static string Script(IEnumerable<string> command, int parts, int? threads) => $$"""
        #!/bin/sh
        exec {{string.Join(' ', command.Select(Escape.Shell))}} --shard "$SLURM_ARRAY_TASK_ID/{{parts}}" --threads {{threads?.ToString() ?? "\"${SLURM_CPUS_PER_TASK:-1}\""}}

        """;

    /// <summary>The user's options come after the job's name and log, so that they can replace those.</summary>
    public static List<string> Arguments(string script, IEnumerable<int> parts, IReadOnlyList<string> userOptions)
    {
        if (userOptions.FirstOrDefault(option => option.StartsWith("--arr", StringComparison.Ordinal) || option.StartsWith("-a", StringComparison.Ordinal)) is { } array)
        {
            throw new ArgumentException($"The sbatch option '{array}' cannot be passed on, since the array is set to the parts that are unfinished.");
        }

        string logs = Path.GetDirectoryName(script)!.Replace("%", "%%", StringComparison.Ordinal);
        return ["--parsable", "--job-name=fastmeta", $"--output={logs}/%A-part-%a.log", $"--array={Ranges(parts)}", .. userOptions, script];
    }

    /// <summary>Writes the script into the study's folder, calls sbatch, and returns the job's id.</summary>
    public static string Submit(StudyFolder folder, string script, IEnumerable<int> parts, IReadOnlyList<string> userOptions)
    {
        string file = Path.GetFullPath(Path.Combine(folder.Slurm, "job.sh"));
        var start = new ProcessStartInfo("sbatch", Arguments(file, parts, userOptions)) { RedirectStandardOutput = true };
        AtomicFile.Write(file, script);
        try
        {
            using Process sbatch = Process.Start(start)!;
            string job = sbatch.StandardOutput.ReadToEnd().Trim().Split(';')[0];
            sbatch.WaitForExit();
            return sbatch.ExitCode == 0 ? job : throw new IOException(job.Length == 0
                ? $"sbatch refused the job, with exit code {sbatch.ExitCode}."
                : $"A part of job {job} failed; see the logs in {Path.GetDirectoryName(file)}. The same command submits what is missing.");
        }
        catch (Win32Exception error)
        {
            throw new IOException("sbatch could not be started. Submit from a machine that has Slurm, or run each part yourself with --shard I/N.", error);
        }
    }

    /// <summary>"1-3,7" for 1, 2, 3 and 7.</summary>
    private static string Ranges(IEnumerable<int> parts) => string.Join(',', parts.Order().Index()
        .GroupBy(part => part.Item - part.Index, part => part.Item)
        .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));
}
