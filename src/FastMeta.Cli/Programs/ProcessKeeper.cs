using System.Diagnostics;
using System.Text;

namespace FastMeta.Cli.Programs;

/// <summary>
/// Starts shell commands, and sees that they and their children end with the tool. On Unix each gets a process group, and a
/// small shell waits on a pipe from the tool: however the tool ends, even by SIGKILL, the pipe closes and it kills the groups.
/// </summary>
internal sealed class ProcessKeeper : IDisposable
{
    // "+ N" adds a group, and "- N" kills and forgets one.
    private const string Guard = """
        trap '' INT TERM HUP QUIT
        groups=
        while read -r change group; do
          if [ "$change" = + ]; then groups="$groups $group"; continue; fi
          kill -9 "-$group"
          kept=
          for each in $groups; do [ "$each" = "$group" ] || kept="$kept $each"; done
          groups=$kept
        done
        for each in $groups; do kill -9 "-$each" || kill -9 "$each"; done
        """;

    // The command waits for an empty line, which is sent once the guard has been told of it.
    private const string Gate = "read -r _ && exec /bin/sh -c \"$0\"";

    private static readonly string? NewSession = Array.Find(["/usr/bin/setsid", "/bin/setsid", "/run/current-system/sw/bin/setsid"], File.Exists);

    private readonly Process? _guard = OperatingSystem.IsWindows() ? null : Process.Start(Shell($"exec 2>/dev/null\n{Guard.ReplaceLineEndings("\n")}"));

    public Process Start(string command)
    {
        ProcessStartInfo start = _guard is null ? Piped(new ProcessStartInfo("cmd.exe", $"/d /s /c \"{command}\"")) : Shell(Gate, command);

        // Python would otherwise hold its replies back in a buffer.
        start.Environment["PYTHONUNBUFFERED"] = "1";
        Process process = Process.Start(start)!;
        if (_guard is not null)
        {
            Tell($"+ {process.Id}");
            process.StandardInput.Write('\n');
        }

        return process;
    }

    /// <summary>Kills a process and all that it started.</summary>
    public void End(Process process)
    {
        if (!process.HasExited)
        {
            process.Kill(entireProcessTree: true);
        }

        Tell($"- {process.Id}");
        process.WaitForExit();
    }

    public void Dispose()
    {
        _guard?.StandardInput.Close();
        _guard?.WaitForExit();
        _guard?.Dispose();
    }

    private static ProcessStartInfo Shell(params string[] script) =>
        Piped(NewSession is null ? new ProcessStartInfo("/bin/sh", ["-c", .. script]) : new ProcessStartInfo(NewSession, ["/bin/sh", "-c", .. script]));

    private static ProcessStartInfo Piped(ProcessStartInfo start)
    {
        (start.RedirectStandardInput, start.RedirectStandardOutput) = (true, true);
        start.StandardInputEncoding = start.StandardOutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return start;
    }

    private void Tell(string line)
    {
        if (_guard is not null)
        {
            lock (_guard)
            {
                _guard.StandardInput.Write(line + "\n");
            }
        }
    }
}
