using System.ComponentModel;
using System.Diagnostics;
using System.Reflection;

namespace FastMeta.Perf;

/// <summary>Runs other programs.</summary>
internal static class Shell
{
    /// <summary>The checkout that this program was built from.</summary>
    public static string Root { get; } =
        typeof(Shell).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>().Single(entry => entry.Key == "RepositoryRoot").Value!;

    /// <summary>Runs a program in <see cref="Root"/> and returns its output.</summary>
    /// <exception cref="UnavailableException">It is not installed, or it failed.</exception>
    public static string Run(string program, IEnumerable<object> arguments, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(program, arguments.Select(argument => $"{argument}"))
        {
            WorkingDirectory = Root,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment)
        {
            start.Environment[name] = value;
        }

        try
        {
            using Process process = Process.Start(start)!;
            Task<string> errors = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            if (process.ExitCode != 0)
            {
                string[] lines = (output + errors.Result).Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
                string? cause = lines.FirstOrDefault(line => line.Contains("error", StringComparison.OrdinalIgnoreCase)) ?? lines.LastOrDefault();
                throw new UnavailableException($"{Path.GetFileName(program)} ended with code {process.ExitCode}: {cause}");
            }

            return output;
        }
        catch (Win32Exception)
        {
            throw new UnavailableException($"{program} is not installed.");
        }
    }
}
