using System.Diagnostics;
using FastMeta.Shared;

namespace FastMeta.Tracking;

/// <summary>Runs git and dotnet.</summary>
internal static class Tool
{
    public static string Dotnet => Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") is { Length: > 0 } host ? host : "dotnet";

    public static ProcessStartInfo Describe(string program, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // A git hook sets these, and they would turn a checkout in a copy into one in the user's own repository.
        foreach (string name in (string[])["GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_COMMON_DIR"])
        {
            start.Environment.Remove(name);
        }

        return start;
    }

    /// <summary>The program's output. If it fails, the exception's message is <paramref name="failure"/> and what it printed.</summary>
    public static string Run(string failure, string program, params string[] arguments)
    {
        ChildProcess ended = ChildProcess.Run(Describe(program, arguments))
            ?? throw new TrackingException($"{failure} {program} is not installed.");
        if (ended.ExitCode != 0)
        {
            throw new TrackingException($"{failure}\n{ended.Output}{ended.Errors}".Trim());
        }

        return ended.Output.Trim();
    }
}
