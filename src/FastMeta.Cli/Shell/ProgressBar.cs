using System.Diagnostics;
using FastMeta.Shared;

namespace FastMeta.Cli.Shell;

/// <summary>
/// Shows on standard error how far long work has come, and the time left: a bar on a screen, an occasional line in a log.
/// Short work shows nothing. Reporting only stores a number, so any thread may do it as often as it likes.
/// </summary>
internal sealed class ProgressBar : IDisposable
{
    public const string EraseLine = "\r\e[K";
    private const int Cells = 24;

    private readonly Terminal _terminal;
    private readonly string _label;
    private readonly Timer _timer;
    private readonly Lock _drawing = new();
    private readonly long _started = Stopwatch.GetTimestamp();
    private double _share;
    private bool _drawn, _finished;

    public ProgressBar(Terminal terminal, string label)
    {
        _terminal = terminal;
        _label = TextTable.Printable(label);
        _timer = terminal.ErrorIsScreen ? new Timer(_ => Draw(), null, 500, 100) : new Timer(_ => Draw(), null, 2000, 5000);
    }

    /// <summary>Asked for a few words to show after the bar, such as the best value so far.</summary>
    public Func<string>? Detail { get; set; }

    /// <summary>Sets the share of the work that is done, from 0 to 1.</summary>
    public void Report(double share) => Volatile.Write(ref _share, share);

    /// <summary>Prints results without tearing the bar.</summary>
    public void Above(Action print)
    {
        lock (_drawing)
        {
            Erase();
            print();
        }
    }

    public void Dispose()
    {
        _timer.Dispose();
        Above(() => _finished = true);
    }

    private void Draw()
    {
        lock (_drawing)
        {
            if (_finished)
            {
                return;
            }

            double share = Math.Clamp(double.MaxNumber(Volatile.Read(ref _share), 0), 0, 1);
            double elapsed = Stopwatch.GetElapsedTime(_started).TotalSeconds;
            string left = share > 0 ? $", {Numbers.Duration(Math.Ceiling(elapsed * (1 - share) / share))} left" : "";
            string state = $"{(int)(100 * share)}%{left}{(Detail?.Invoke() is { Length: > 0 } detail ? ", " + detail : "")}";
            if (_terminal.ErrorIsScreen)
            {
                string line = $"{_label} {new string('█', (int)(share * Cells)).PadRight(Cells, '░')} {state}";
                _terminal.Error.Write(EraseLine + line[..Math.Min(line.Length, Math.Max(Console.WindowWidth, 40) - 1)]);
                _drawn = true;
            }
            else
            {
                _terminal.Error.WriteLine($"{_label}: {state}");
            }
        }
    }

    private void Erase()
    {
        if (_drawn)
        {
            _terminal.Error.Write(EraseLine);
            _drawn = false;
        }
    }
}
