namespace FastMeta.Cli.Programs;

/// <summary>How to run the user's program.</summary>
internal sealed record ProgramSettings(
    string Command, int Workers, TimeSpan Timeout, int MaxFailures, int Constraints, int Equalities, string? Checkpoint)
{
    public int Objectives { get; init; } = 1;
}

/// <summary>The options of <c>solve --command</c>.</summary>
internal sealed class ProgramArguments(Subcommand owner)
{
    private const int MostConstraints = 10_000;

    private readonly Option<string?> _command = owner.With(Opt.Text(
        "--command",
        "CMD",
        "A shell command. For each line of numbers on its standard input, it prints one line: the value or values, then any constraints."));

    private readonly Option<int?> _workers = owner.With(Opt.Int(
        "--workers", "With --command: copies of the program that run at once. Default: 1.", max: 1024));
    private readonly Option<TimeSpan?> _timeout = owner.With(Opt.Duration(
        "--timeout", "With --command: the time for one evaluation. Default: 10min."));
    private readonly Option<int?> _maxFailures = owner.With(Opt.Int(
        "--max-failures",
        "With --command: give up after this many crashes, time-outs or garbled replies in a row. Until then, each counts as the worst value. Default: 20."));

    private readonly Option<int?> _objectives = owner.With(Opt.Int(
        "--objectives", "With --command: the values that each reply begins with. Default: 1.", max: Limits.Objectives));
    private readonly Option<int?> _constraints = owner.With(Opt.Int(
        "--constraints",
        "With --command: the numbers after the value. A point is feasible when each is at most 0. Default: 0.",
        min: 0,
        max: MostConstraints));

    private readonly Option<int?> _equalities = owner.With(Opt.Int(
        "--equalities", "With --command: how many of the last constraints must equal 0. Default: 0.", min: 0, max: MostConstraints));
    private readonly Option<string?> _checkpoint = owner.With(Opt.Text(
        "--checkpoint",
        "FILE",
        "With --command: save every finished evaluation here, and resume from it if it exists. The budget may grow."));

    public Option[] Options => [_workers, _timeout, _maxFailures, _objectives, _constraints, _equalities, _checkpoint];

    /// <summary>The settings, or null without --command.</summary>
    public ProgramSettings? Read(ParseResult args)
    {
        if (args.GetValue(_command) is not { } command)
        {
            return null;
        }

        var settings = new ProgramSettings(
            command, args.GetValue(_workers) ?? 1, args.GetValue(_timeout) ?? TimeSpan.FromMinutes(10), args.GetValue(_maxFailures) ?? 20,
            args.GetValue(_constraints) ?? 0, args.GetValue(_equalities) ?? 0, args.GetValue(_checkpoint))
        {
            Objectives = args.GetValue(_objectives) ?? 1,
        };
        if (settings.Checkpoint is not null)
        {
            OutputFile.Check("--checkpoint", settings.Checkpoint);
        }

        if (string.IsNullOrWhiteSpace(command))
        {
            throw new InputException("--command is empty.");
        }

        if (settings.Equalities > settings.Constraints)
        {
            throw new InputException($"--equalities is {settings.Equalities}, but counts among --constraints, which is {settings.Constraints}.");
        }

        return settings;
    }
}
