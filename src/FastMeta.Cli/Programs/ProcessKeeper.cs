using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace FastMeta.Cli.Programs;

/// <summary>
/// Starts shell commands, and sees that they and their children end with the tool. On Linux each gets a session, and a
/// small shell waits on a pipe from the tool: however the tool ends, even by SIGKILL, the pipe closes and it ends them all.
/// </summary>
internal sealed class ProcessKeeper : IDisposable
{
    // "+ N" adds a command, and "- N" ends and forgets one. A child may have left the process group, as those of timeout and
    // mpirun do, so the family is all that /proc links to N by parent or by session. It gets SIGTERM and two seconds, in which a
    // wrapper can give back a licence or cancel a remote job, and then SIGKILL.
    private const string Guard = """
        trap '' INT TERM HUP QUIT
        exec 2>/dev/null
        living_family() {
          cat /proc/[0-9]*/stat | awk -v roots="$*" '
            { pid = $1; sub(/.*\) /, ""); if ($1 != "Z") { parent[pid] = $2; session[pid] = $4 } }
            END {
              split(roots, known)
              for (each in known) family[known[each]] = 1
              do {
                grown = 0
                for (pid in parent) if (!(pid in family) && (parent[pid] in family || session[pid] in family)) family[pid] = grown = 1
              } while (grown)
              for (pid in parent) if (pid in family) print pid
            }'
        }
        end() {
          kill -STOP "-$1"
          members=$(living_family "$1")
          [ -n "$members" ] || return 0
          kill -TERM $members
          kill -CONT "-$1"
          (sleep 2 &
          patience=$!
          while [ -n "$members" ] && kill -0 "$patience"; do
            sleep 0.02
            members=$(living_family "$1" $members)
          done
          kill -9 "$patience"
          kill -STOP "-$1"
          kill -9 "-$1" $(living_family "$1" $members)) &
        }
        running=
        while read -r change pid; do
          if [ "$change" = + ]; then running="$running $pid"; continue; fi
          end "$pid"
          kept=
          for each in $running; do [ "$each" = "$pid" ] || kept="$kept $each"; done
          running=$kept
        done
        for each in $running; do end "$each"; done
        wait
        """;

    // The command waits for an empty line, which is sent once the guard has been told of it.
    private const string Gate = "read -r _ && exec /bin/sh -c \"$0\"";

    private static readonly string? NewSession = Array.Find(
        ["/usr/bin/setsid", "/bin/setsid", "/run/current-system/sw/bin/setsid"], File.Exists);

    private readonly Process? _guard = NewSession is null ? null : Process.Start(Shell(Guard.ReplaceLineEndings("\n")));

    /// <summary>Whether the programs lack sessions of their own, so that a Ctrl-C at the terminal reaches them too.</summary>
    public bool SharesInterrupts => _guard is null;

    public Process Start(string command)
    {
        ProcessStartInfo start = _guard is null ? Piped(PlainShell(command)) : Shell(Gate, command);

        // Python would otherwise hold its replies back in a buffer.
        start.Environment["PYTHONUNBUFFERED"] = "1";
        Process process;
        try
        {
            process = Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new FailureException($"The system could not start the program. {error.Message}");
        }

        if (_guard is not null)
        {
            Tell(_guard, $"+ {process.Id}");
            process.StandardInput.Write('\n');
        }

        return process;
    }

    /// <summary>Ends a process and all that it started.</summary>
    public void End(Process process)
    {
        if (_guard is null)
        {
            process.Kill(entireProcessTree: true);
        }
        else
        {
            Tell(_guard, $"- {process.Id}");

            // A command so young that it has no group yet is still at the gate.
            if (!process.WaitForExit(TimeSpan.FromSeconds(5)))
            {
                process.Kill(entireProcessTree: true);
            }
        }

        process.WaitForExit();
    }

    public void Dispose()
    {
        _guard?.StandardInput.Close();
        _guard?.WaitForExit();
        _guard?.Dispose();
    }

    private static ProcessStartInfo PlainShell(string command) =>
        OperatingSystem.IsWindows()
            ? new ProcessStartInfo("cmd.exe", $"/d /s /c \"{command}\"")
            : new ProcessStartInfo("/bin/sh", ["-c", command]);

    private static ProcessStartInfo Shell(params string[] script) => Piped(new ProcessStartInfo(NewSession!, ["/bin/sh", "-c", .. script]));

    private static ProcessStartInfo Piped(ProcessStartInfo start)
    {
        start.RedirectStandardInput = true;
        start.RedirectStandardOutput = true;
        start.StandardInputEncoding = start.StandardOutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        return start;
    }

    private static void Tell(Process guard, string line)
    {
        lock (guard)
        {
            guard.StandardInput.Write(line + "\n");
        }
    }
}
