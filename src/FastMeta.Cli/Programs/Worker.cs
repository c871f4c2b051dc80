namespace FastMeta.Cli.Programs;

/// <summary>Evaluates one point at a time with a copy of the user's program, which it replaces after any failure.</summary>
internal sealed class Worker(ProgramSettings settings, ProcessKeeper keeper) : IDisposable
{
    // What sh returns for a command that it cannot run, and what a batch file on Windows does.
    private const int NotExecutable = 126, NotFound = 127, NotFoundOnWindows = 9009;

    private static readonly TimeSpan SignalDelay = TimeSpan.FromMilliseconds(100);

    private Conversation? _program;

    /// <summary>Whether the shell said that the command cannot be run, the last time that it ended.</summary>
    public bool CannotStart { get; private set; }

    public Reply Evaluate(string request, CancellationToken cancellation)
    {
        bool hasServed = _program is not null;
        _program ??= new Conversation(keeper, settings.Command);
        Reply reply = Ask(_program, request, hasServed, cancellation);
        if (reply.Failure is null)
        {
            return reply;
        }

        // A program may answer one line and exit, or wear out. Then the point is not to blame, and goes to a new copy.
        bool deservesRetry = hasServed && _program.HasEnded;
        Dispose();
        if (deservesRetry)
        {
            return Evaluate(request, cancellation);
        }

        // A Ctrl-C that reached the program too is no failure of the point, but the tool may hear of it a moment later.
        if (keeper.SharesInterrupts && cancellation.WaitHandle.WaitOne(SignalDelay))
        {
            throw new OperationCanceledException(cancellation);
        }

        return reply;
    }

    public void TakeLeave() => _program?.TakeLeave(TimeSpan.FromSeconds(2));

    public void Dispose()
    {
        _program?.Dispose();
        _program = null;
    }

    private static Reply Unwanted(string line) =>
        Reply.Failed($"printed {Reply.Quoted(line)} unasked. Other output belongs on standard error, or after '#'");

    private Reply Ask(Conversation program, string request, bool hasServed, CancellationToken cancellation)
    {
        // A late line from the last point must not be taken for this one's value.
        if (hasServed && program.Unasked() is { } early)
        {
            return Unwanted(early);
        }

        program.Send(request);
        if (program.Receive(settings.Timeout, cancellation) is { } line)
        {
            Reply reply = Reply.Parse(line, settings.Constraints, settings.Objectives);
            return reply.Failure is null && program.Unasked() is { } extra ? Unwanted(extra) : reply;
        }

        if (!program.HasEnded)
        {
            return Reply.Failed($"gave no reply within the --timeout of {Numbers.Duration(settings.Timeout.TotalSeconds)}");
        }

        int? code = program.ExitCode;
        CannotStart = code is NotExecutable or NotFound or NotFoundOnWindows;
        return Reply.Failed(code is null ? "closed its output without a reply" : $"ended with exit code {code} and no reply");
    }
}
