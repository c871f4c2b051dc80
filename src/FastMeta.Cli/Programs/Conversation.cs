using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;

namespace FastMeta.Cli.Programs;

/// <summary>One running copy of the user's program, and the lines that go to it and come from it.</summary>
internal sealed class Conversation : IDisposable
{
    private const int LongestLine = 1 << 20;
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(200);

    private readonly ProcessKeeper _keeper;
    private readonly Process _process;
    private readonly StreamWriter _input;

    // The bound stops a program that prints without end from filling the memory.
    private readonly BlockingCollection<string> _lines = new(boundedCapacity: 16);
    private readonly CancellationTokenSource _closed = new();
    private Task _sending = Task.CompletedTask;

    public Conversation(ProcessKeeper keeper, string command)
    {
        _keeper = keeper;
        _process = keeper.Start(command);
        _input = _process.StandardInput;
        StreamReader output = _process.StandardOutput;
        new Thread(() => Listen(output)) { IsBackground = true }.Start();
    }

    /// <summary>Whether no more lines will come.</summary>
    public bool HasEnded { get; private set; }

    /// <summary>The exit code, if the program has exited or does so in a moment.</summary>
    public int? ExitCode => _process.WaitForExit(Glance) ? _process.ExitCode : null;

    /// <summary>A line that has been printed and not taken, if any.</summary>
    public string? Unasked() => _lines.TryTake(out string? line) ? line : null;

    /// <summary>Sends a line without waiting, since a program that does not read would block the writer for good.</summary>
    public void Send(string line) => _sending = _sending.ContinueWith(_ => Quietly(() => _input.Write(line + "\n")), TaskScheduler.Default);

    /// <summary>The next line, or null if none comes in time or the program has ended.</summary>
    public string? Receive(TimeSpan patience, CancellationToken cancellation)
    {
        // A child of the program may hold the pipe open after the program itself has died.
        for (var clock = Stopwatch.StartNew(); !HasEnded && clock.Elapsed < patience;)
        {
            bool hadExited = _process.HasExited;
            int wait = (int)Math.Clamp((patience - clock.Elapsed).TotalMilliseconds, 1, Glance.TotalMilliseconds);
            if (_lines.TryTake(out string? line, wait, cancellation))
            {
                return line;
            }

            HasEnded = hadExited || _lines.IsCompleted;
        }

        return null;
    }

    /// <summary>Closes the program's input, and gives it a moment to tidy up and exit.</summary>
    public void TakeLeave(TimeSpan patience)
    {
        _sending = _sending.ContinueWith(_ => Quietly(_input.Close), TaskScheduler.Default);
        _process.WaitForExit(patience);
    }

    public void Dispose()
    {
        _closed.Cancel();
        _keeper.End(_process);
        TakeLeave(TimeSpan.Zero);
        _process.Dispose();
    }

    // A broken pipe means that the program has ended, which the reader reports.
    private static void Quietly(Action usePipe)
    {
        try
        {
            usePipe();
        }
        catch (Exception error) when (error is IOException or ObjectDisposedException or OperationCanceledException)
        {
        }
    }

    private void Listen(StreamReader output)
    {
        var line = new StringBuilder();
        Quietly(() =>
        {
            for (int letter = 0; letter >= 0;)
            {
                letter = output.Read();
                if (letter is not (-1 or '\n') && line.Append((char)letter).Length < LongestLine)
                {
                    continue;
                }

                if (line.ToString().Trim() is [not '#', ..] text)
                {
                    _lines.Add(text, _closed.Token);
                }

                line.Clear();
            }
        });
        _lines.CompleteAdding();
        output.Dispose();
    }
}
