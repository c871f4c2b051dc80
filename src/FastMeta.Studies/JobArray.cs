using System.Text;
using System.Text.RegularExpressions;
using FastMeta.Shared.Documents;
using FastMeta.Studies.Clusters;
using static System.FormattableString;

namespace FastMeta.Studies;

/// <summary>How a study is to run on a Slurm cluster.</summary>
/// <param name="parts">The number of parts.</param>
/// <param name="sbatchOptions">Options for sbatch, such as <c>--time=30</c>.</param>
public sealed partial class JobArray(int parts, params IReadOnlyList<string> sbatchOptions)
{
    /// <summary>The most parts that may run at once.</summary>
    public int? Throttle { get; init; }

    /// <summary>The threads of a part. If null, it uses all the processors that it is given.</summary>
    public int? Threads { get; init; }

    internal int Parts => parts;

    internal bool Waits => sbatchOptions.Any(option => option is "--wait" or "-W");

    /// <summary>Refuses what Slurm would refuse or get wrong, before anything is written.</summary>
    internal void Validate(string logFolder)
    {
        if (Parts < 1 || Throttle < 1 || Threads < 1)
        {
            throw new ArgumentException("A job array's parts, throttle and threads must each be at least 1.");
        }

        if (sbatchOptions.FirstOrDefault(ArrayOption().IsMatch) is { } array)
        {
            throw new ArgumentException(
                $"The sbatch option '{array}' cannot be passed on, since the array is set to the parts that are unfinished. To limit how many run at once, use --throttle.");
        }

        if (logFolder.Contains('\\') && !OperatingSystem.IsWindows() && !sbatchOptions.Any(OutputOption().IsMatch))
        {
            throw new ArgumentException($"Slurm cannot name the logs in {logFolder}, because of the backslash. Choose another folder, or pass --output to sbatch.");
        }

        int largest = Slurm.LargestIndex();
        if (Parts > largest)
        {
            throw new ArgumentException(Invariant($"--slurm is {Parts}, but an array may have at most {Math.Max(largest, 0)} parts here (Slurm's MaxArraySize). ")
                + "Use fewer parts, each with more processors.");
        }
    }

    /// <summary>A script that runs the command on the part that Slurm names. Each word is quoted, so none is read as shell code.</summary>
    internal string Script(IEnumerable<string> command)
    {
        var script = new StringBuilder("#!/bin/sh\n");

        // The tool may find its runtime through these, and --export=NONE drops them.
        foreach (string name in (string[])["DOTNET_ROOT", "DOTNET_ROOT_X64", "DOTNET_ROOT_ARM64"])
        {
            if (Environment.GetEnvironmentVariable(name) is { Length: > 0 } root)
            {
                script.Append($"export {name}={Escape.Shell(root)}\n");
            }
        }

        string threads = Threads is { } count ? Invariant($"{count}") : "\"${SLURM_CPUS_ON_NODE:-${SLURM_CPUS_PER_TASK:-1}}\"";
        string words = string.Join(' ', command.Select(Escape.Shell));
        return script.Append(Invariant($"exec {words} --shard \"$SLURM_ARRAY_TASK_ID/{Parts}\" --threads {threads}\n")).ToString();
    }

    /// <summary>The user's options come after the job's name and log, so that they can replace those, and before the array.</summary>
    internal List<string> Arguments(string script, IEnumerable<int> unfinished)
    {
        string logs = Path.GetDirectoryName(script)!.Replace("%", "%%", StringComparison.Ordinal);
        string throttle = Throttle is { } most ? Invariant($"%{most}") : "";

        // A quiet sbatch would keep the job's id to itself.
        IEnumerable<string> options = sbatchOptions.Where(option => option is not ("-Q" or "--quiet"));
        return ["--parsable", "--job-name=fastmeta", $"--output={logs}/%A-part-%a.log", .. options, $"--array={Ranges(unfinished)}{throttle}", script];
    }

    /// <summary>"1-3,7" for 1, 2, 3 and 7.</summary>
    private static string Ranges(IEnumerable<int> parts) => string.Join(',', parts.Order().Index()
        .GroupBy(part => part.Item - part.Index, part => part.Item)
        .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}"));

    // Only indices may follow -a, so a value such as the -alpha of "--comment -alpha" is let through.
    [GeneratedRegex("^(--arr(ay?)?(=.*)?|-a[0-9,:%-]*)$")]
    private static partial Regex ArrayOption();

    [GeneratedRegex("^(--output|-o)")]
    private static partial Regex OutputOption();
}
