using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace FastMeta.Shared;

/// <summary>A program that has run to its end.</summary>
/// <param name="ExitCode">What it returned.</param>
/// <param name="Output">What it wrote to its standard output.</param>
/// <param name="Errors">What it wrote to its standard error, if that was redirected.</param>
internal sealed record ChildProcess(int ExitCode, string Output, string Errors)
{
    /// <summary>Runs a program and waits for it.</summary>
    /// <param name="start">The program. Its output is always redirected, and a redirected input is empty.</param>
    /// <param name="onLine">Hears each line of the output as it comes.</param>
    /// <returns>Null if the program could not be started.</returns>
    public static ChildProcess? Run(ProcessStartInfo start, Action<string>? onLine = null)
    {
        start.RedirectStandardOutput = true;
        using Process? process = TryStart(start);
        if (process is null)
        {
            return null;
        }

        if (start.RedirectStandardInput)
        {
            process.StandardInput.Close();
        }

        // Both pipes are read at once, since a program stalls when either is full.
        Task<string> errors = start.RedirectStandardError ? process.StandardError.ReadToEndAsync() : Task.FromResult("");
        var output = new StringBuilder();
        while (process.StandardOutput.ReadLine() is { } line)
        {
            onLine?.Invoke(line);
            output.Append(line).Append('\n');
        }

        process.WaitForExit();
        return new ChildProcess(process.ExitCode, output.ToString(), errors.Result);
    }

    private static Process? TryStart(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start);
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
