namespace FastMeta.Cli.Running;

/// <summary>The algorithm, budget and seed that the user chose.</summary>
internal sealed record SearchPlan(AnyAlgorithm Algorithm, Budget Budget, long Seed)
{
    /// <summary>Whether the user limited the evaluations or the time.</summary>
    public bool IsLimited => Budget.Evaluations is not null || Budget.Time is not null;

    /// <summary>What the user has said of the objective: its batch size and its noise.</summary>
    public SearchOptions Options { get; init; } = new();
}

/// <summary>The options that every optimizing command has.</summary>
internal sealed class SearchArguments(Subcommand command, string defaultBudget = "10,000 per variable")
{
    private readonly Option<string?> _algorithm = command.With(Opt.Text(
        "--algorithm", "ID", "An id from 'fastmeta list algorithms'. Default: auto, or auto-front for several objectives."));
    private readonly AlgorithmArguments _settings = new(command);
    private readonly Option<long?> _evaluations = command.With(Opt.Long(
        "--evaluations", $"The most evaluations in a run. Default, without --time: {defaultBudget}.", min: 1));
    private readonly Option<TimeSpan?> _time = command.With(Opt.Duration("--time", "The time for a run, such as 50ms or 2min."));
    private readonly Option<long?> _seed = command.With(Opt.Long("--seed", "The seed of the random numbers. Default: 0."));

    public bool NamesAlgorithm(ParseResult args) => args.GetValue(_algorithm) is not null;

    public SearchPlan Read(ParseResult args, double? target = null, int objectives = 1) => new(
        _settings.Read(args, args.GetValue(_algorithm) is { } id ? AlgorithmArguments.Catalogue.Get(id) : DefaultFor(objectives)),
        new Budget { Evaluations = args.GetValue(_evaluations), Time = args.GetValue(_time), Target = target },
        args.GetValue(_seed) ?? 0);

    private static AnyAlgorithm DefaultFor(int objectives) => objectives > 1 ? Optimizer.DefaultFrontAlgorithm : Optimizer.DefaultAlgorithm;
}
