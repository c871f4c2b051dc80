using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using FastMeta.Shared;
using Spectre.Console;

namespace FastMeta.Cli.Shell;

/// <summary>The streams of one invocation. Results go to <see cref="Out"/>; progress, warnings and errors to <see cref="Error"/>.</summary>
internal sealed class Terminal(TextReader input, TextWriter output, TextWriter error)
{
    private readonly CancellationTokenSource _interrupt = new();
    private PosixSignalRegistration[]? _signals;
    private long _firstSignal;

    public TextReader In { get; } = input;

    public TextWriter Out { get; } = output;

    public TextWriter Error { get; } = TextWriter.Synchronized(error);

    /// <summary>Whether a person sees the standard output, so that tables should fit the window.</summary>
    public bool OutIsScreen { get; private init; }

    public bool ErrorIsScreen { get; private init; }

    private bool OwnsProcess { get; init; }

    public static Terminal OfProcess()
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
        {
            Console.OutputEncoding = utf8;
        }

        // What a user's objective prints must not get among the results.
        Console.SetOut(Console.Error);
        return new Terminal(
            new StreamReader(Console.OpenStandardInput(), utf8, detectEncodingFromByteOrderMarks: true, bufferSize: 1 << 16),
            new StreamWriter(new WatchedOutput(Console.OpenStandardOutput()), utf8) { AutoFlush = true },
            new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true })
        {
            OutIsScreen = !Console.IsOutputRedirected,
            ErrorIsScreen = !Console.IsErrorRedirected && (!OperatingSystem.IsWindows() || EnablesEscapeCodes()),
            OwnsProcess = true,
        };
    }

    /// <summary>From now on the first Ctrl-C or termination signal cancels the token, and only a second one ends the process.</summary>
    public CancellationToken WatchForInterrupt()
    {
        if (OwnsProcess)
        {
            _signals ??= [PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal), PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal)];
        }

        return _interrupt.Token;
    }

    /// <summary>Does what Ctrl-C does.</summary>
    public void Interrupt() => _interrupt.Cancel();

    public void Note(string message) => Say("note", message);

    public void Warn(string message) => Say("warning", message);

    public void Fail(string message) => Say("error", message);

    public void Print(TextTable table) => Out.WriteLine(table.ToText(OutIsScreen));

    /// <summary>A Windows console prints escape codes until it is told to obey them, which Spectre does as it asks.</summary>
    private static bool EnablesEscapeCodes() =>
        AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) }).Profile.Capabilities.Ansi;

    private void Say(string kind, string message) =>
        Error.WriteLine($"{(ErrorIsScreen ? ProgressBar.EraseLine : "")}{kind}: {TextTable.Printable(message)}");

    private void OnSignal(PosixSignalContext signal)
    {
        // Some senders, timeout among them, signal the process and then its whole group. That is one request.
        Interlocked.CompareExchange(ref _firstSignal, Stopwatch.GetTimestamp(), 0);
        signal.Cancel = Stopwatch.GetElapsedTime(_firstSignal) < TimeSpan.FromSeconds(0.5);
        Interrupt();
    }
}
