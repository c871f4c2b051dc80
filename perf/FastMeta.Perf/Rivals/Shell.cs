using System.Diagnostics;
using System.Reflection;
using FastMeta.Shared;

namespace FastMeta.Perf;

/// <summary>Runs other programs.</summary>
internal static class Shell
{
    /// <summary>The checkout that this program was built from.</summary>
    public static string Root { get; } =
        typeof(Shell).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == "RepositoryRoot").Value!;

    /// <summary>Runs a program in <see cref="Root"/> and returns its output.</summary>
    /// <exception cref="UnavailableException">It is not installed, or it failed.</exception>
    public static string Run(string program, IEnumerable<object> arguments, params IEnumerable<(string Name, string Value)> environment)
    {
        var start = new ProcessStartInfo(program, arguments.Select(argument => $"{argument}"))
        {
            WorkingDirectory = Root,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        ChildProcess ended = ChildProcess.Run(start) ?? throw new UnavailableException($"{program} is not installed.");
        if (ended.ExitCode != 0)
        {
            throw new UnavailableException($"{Path.GetFileName(program)} ended with code {ended.ExitCode}: {CauseOf(ended)}");
        }

        return ended.Output;
    }

    public static string RunThisProgram(IEnumerable<object> arguments, IEnumerable<(string Name, string Value)> settings) =>
        Run("dotnet", [typeof(Shell).Assembly.Location, .. arguments], settings);

    private static string? CauseOf(ChildProcess ended)
    {
        string[] lines = (ended.Output + ended.Errors).Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        return lines.FirstOrDefault(NamesAFault) ?? lines.LastOrDefault();
    }

    private static bool NamesAFault(string line) =>
        line.Contains("error", StringComparison.OrdinalIgnoreCase) || line.Contains("exception", StringComparison.OrdinalIgnoreCase);
}
