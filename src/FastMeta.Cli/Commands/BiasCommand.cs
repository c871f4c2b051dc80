using FastMeta.Cli.Running;
using FastMeta.Shared;
using FastMeta.Studies;

namespace FastMeta.Cli.Commands;

/// <summary>Tests an algorithm for a pull toward the origin.</summary>
internal sealed class BiasCommand : Subcommand
{
    private const string UsualPopulation = "30";

    private static readonly BiasOptions Usual = new();

    private readonly Argument<string> _id;
    private readonly AlgorithmArguments _settings;
    private readonly Option<int?> _dimension, _runs, _threads;
    private readonly Option<long?> _evaluations, _seed;
    private readonly Option<bool> _json;

    public BiasCommand()
        : base(
            "bias",
            $"Test whether an algorithm is drawn to the origin, which flatters it on classic test functions. The population is {UsualPopulation}, unless it is set or the algorithm works out its own.",
            "fastmeta bias aha",
            "fastmeta bias aha --set invariant=true")
    {
        _id = With(new Argument<string>("ALGORITHM") { Description = "An id from 'fastmeta list algorithms'." });
        _settings = new AlgorithmArguments(this);
        _dimension = With(Opt.Int("--dim", $"The number of variables. Default: {Usual.Dimension}."));
        _evaluations = With(Opt.Long("--evaluations", $"The evaluations in a run. Default: {Usual.Evaluations}.", min: 1));
        _runs = With(Opt.Int(
            "--runs", $"The runs for each form of each function. Default: {Usual.Runs}.", min: BiasOptions.LeastRuns, max: 100_000));
        _seed = With(Opt.Long("--seed", "The first run's seed. Default: 0."));
        _threads = With(Opt.Int("--threads", "The threads that share the runs. Default: one for each processor.", max: 1024));
        _json = With(Opt.Json());
    }

    public override int Execute(ParseResult args, Terminal terminal)
    {
        AnyAlgorithm algorithm = _settings.Read(args, WithUsualPopulation(AlgorithmArguments.Catalogue.Get(args.GetValue(_id)!)));
        var options = new BiasOptions
        {
            Dimension = args.GetValue(_dimension) ?? Usual.Dimension,
            Evaluations = args.GetValue(_evaluations) ?? Usual.Evaluations,
            Runs = args.GetValue(_runs) ?? Usual.Runs,
            Seed = args.GetValue(_seed) ?? Usual.Seed,
            Threads = args.GetValue(_threads) ?? Usual.Threads,
        };
        OriginBias bias;
        using (var bar = new ProgressBar(terminal, algorithm.Id))
        {
            bias = OriginBias.Measure(algorithm, options, bar.Report, terminal.WatchForInterrupt());
        }

        if (args.GetValue(_json))
        {
            WriteJson(terminal, algorithm, options, bias);
        }
        else
        {
            Print(terminal, algorithm, options, bias);
        }

        return ExitCode.Done;
    }

    // One size makes the papers' algorithms comparable, but would cripple a method that sizes itself by the problem.
    private static AnyAlgorithm WithUsualPopulation(AnyAlgorithm algorithm) =>
        algorithm.FindsFronts || Numbers.ParseWhole(algorithm.Get("population")) is null
            ? algorithm
            : algorithm.With("population", UsualPopulation);

    private static void WriteJson(Terminal terminal, AnyAlgorithm algorithm, BiasOptions options, OriginBias bias) => JsonLine.Write(terminal.Out, line => line
        .Add("algorithm", algorithm.Id)
        .Add("configuration", algorithm.ToString())
        .Add("dim", options.Dimension)
        .Add("evaluations", options.Evaluations)
        .Add("runs", options.Runs)
        .Add("seed", options.Seed)
        .Add("pull", Word(bias.Pull))
        .Add("verdict", bias.Verdict)
        .Add("functions", bias.Functions, (item, function) => item
            .Add("problem", function.Problem)
            .Add("centred", function.Centred)
            .Add("shifted", function.Shifted)
            .Add("moved", function.Moved)
            .Add("p_shifted", function.ShiftedP)
            .Add("p_moved", function.MovedP)
            .Add("pull", Word(function.Pull))));

    private static void Print(Terminal terminal, AnyAlgorithm algorithm, BiasOptions options, OriginBias bias)
    {
        terminal.Out.WriteLine($"{algorithm}: median errors of {options.Runs} runs of {Numbers.Count(options.Evaluations, "evaluation")}, D = {options.Dimension}");
        terminal.Out.WriteLine();
        var table = new TextTable("function", "centred", "shifted", "p", "moved", "p", "pull");
        foreach (BiasComparison function in bias.Functions)
        {
            double[] figures = [function.Centred, function.Shifted, function.ShiftedP, function.Moved, function.MovedP];
            table.Add([function.Problem, .. figures.Select(figure => Numbers.Show(figure, digits: 3)), Word(function.Pull)]);
        }

        terminal.Print(table);
        terminal.Out.WriteLine($"""

            centred  the optimum is at the origin, in the middle of the box
            shifted  the optimum is shifted within the same box
            moved    the box moves with it, so only the origin's place changes
            p        rank-sum test against centred, with errors below 1e-8 taken as equal; significant below {BiasComparison.Significance}

            {bias.Verdict}
            """);
    }

    private static string Word(OriginPull pull) => pull.ToString().ToLowerInvariant();
}
