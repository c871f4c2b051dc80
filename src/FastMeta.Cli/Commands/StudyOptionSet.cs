using System.CommandLine.Parsing;
using FastMeta.Studies;

namespace FastMeta.Cli.Commands;

/// <summary>The options that <c>study</c> and <c>reproduce</c> share, and the running of a plan under them.</summary>
internal sealed class StudyOptionSet(Subcommand command)
{
    private const int MostParts = 100_000;

    private readonly Option<string?> _out = command.With(Opt.Text(
        "--out", "DIR", "The folder for the results. If it has some already, the study resumes.", required: true));
    private readonly Option<string?> _data = command.With(Opt.Text("--data", "DIR", "The official CEC data. [default: $FASTMETA_DATA]"));
    private readonly Option<string[]> _experiments = command.With(Opt.Texts(
        "--experiment", "NAME", "Run only this experiment of the plan for now. May be repeated."));
    private readonly Option<int?> _threads = command.With(Opt.Int(
        "--threads", "Runs made at once. [default: one for each core]", max: Limits.Threads));
    private readonly Option<string?> _shard = command.With(Opt.Text("--shard", "I/N", "Run only part I of N, counted from 1."));
    private readonly Option<int?> _slurm = command.With(Opt.Int(
        "--slurm", "Submit the study in N parts as a Slurm job array.", max: MostParts));
    private readonly Option<int?> _throttle = command.With(Opt.Int(
        "--throttle", "With --slurm: the most parts that may run at once.", max: MostParts));
    private readonly Argument<string[]> _sbatch = command.With(new Argument<string[]>("SBATCH")
    {
        Description = "With --slurm: options for sbatch, after --.",
        Arity = ArgumentArity.ZeroOrMore,
    });

    public Option<bool> Json { get; } = command.With(Opt.Json());

    public string Folder(ParseResult args) => args.GetRequiredValue(_out)!;

    public bool IsInParts(ParseResult args) => args.GetValue(_shard) is not null || args.GetValue(_slurm) is not null;

    public string? DataFolder(ParseResult args) => args.GetValue(_data);

    /// <summary>Runs the plan or submits it, and says how far the study has come.</summary>
    /// <param name="args">The command line.</param>
    /// <param name="terminal">The terminal.</param>
    /// <param name="plan">The plan.</param>
    /// <param name="extend">See <see cref="StudyOptions.Extend"/>.</param>
    /// <param name="partArguments">Gives the arguments that name this plan to a part on another machine, from the folder of the job's files.</param>
    public StudyStatus Run(ParseResult args, Terminal terminal, StudyPlan plan, bool extend, Func<string, string[]> partArguments)
    {
        var options = new StudyOptions
        {
            Threads = args.GetValue(_threads) ?? Math.Min(Environment.ProcessorCount, Limits.Threads),
            Shard = Shard(args),
            Experiments = args.GetValue(_experiments) ?? [],
            Extend = extend,
        };
        Submission? submission = ArrayOf(args) is { } array ? Submit(args, plan, options, array, partArguments) : null;
        StudyStatus status = submission?.Status ?? RunHere(args, terminal, plan, options);
        foreach (string warning in status.Warnings)
        {
            terminal.Warn(warning);
        }

        if (args.GetValue(Json))
        {
            JsonLine.Write(terminal.Out, line => line
                .Add("planned", status.Planned)
                .Add("finished", status.Finished)
                .Add("made", status.Made)
                .Add("job", submission?.Job)
                .Add("submitted", submission is { IsNew: true, Job: not null }));
        }
        else
        {
            string done = submission switch
            {
                { IsNew: true, Job: { } job } => $"Submitted job {job}",
                { IsNew: true } => "sbatch named no job, so none is known to be queued",
                { Job: { } job } => $"Job {job} was already in the queue, so nothing was submitted",
                _ => $"Made {Numbers.Count(status.Made, "run")}",
            };
            terminal.Out.WriteLine($"{done}; {status.Finished:N0} of {Numbers.Count(status.Planned, "run")} are finished.");
        }

        return status;
    }

    private static string[] OwnCommand()
    {
        string program = Environment.ProcessPath!;
        return Path.GetFileNameWithoutExtension(program) == "dotnet" ? [program, typeof(App).Assembly.Location] : [program];
    }

    private (int Part, int Parts) Shard(ParseResult args)
    {
        if (args.GetValue(_shard) is not { } text)
        {
            return (1, 1);
        }

        if (args.GetValue(_slurm) is not null)
        {
            throw new InputException("Give either --shard, to run one part here, or --slurm, to submit them all.");
        }

        long?[] numbers = [.. text.Split('/').Select(Numbers.ParseWhole)];
        if (numbers is not [long part, long parts] || part < 1 || part > parts || parts > MostParts)
        {
            throw new InputException($"--shard is '{text}', but must be I/N with I from 1 to N, such as 2/8, and N at most {MostParts}.");
        }

        return ((int)part, (int)parts);
    }

    private JobArray? ArrayOf(ParseResult args)
    {
        string[] sbatchOptions = SbatchOptions(args);
        if (args.GetValue(_slurm) is { } parts)
        {
            return new JobArray(parts, sbatchOptions) { Throttle = args.GetValue(_throttle), Threads = args.GetValue(_threads) };
        }

        return args.GetValue(_throttle) is null ? null : throw new InputException("--throttle limits a job array, and needs --slurm N.");
    }

    /// <summary>The argument takes every word that is left over, so a misspelt option would otherwise go to sbatch, or nowhere.</summary>
    private string[] SbatchOptions(ParseResult args)
    {
        string[] words = args.GetValue(_sbatch) ?? [];
        int passedOn = args.Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash).Skip(1).Count();
        if (words.Length > passedOn)
        {
            string word = words[0].Split('=')[0];
            throw new InputException(word.StartsWith('-')
                ? $"'{command.Name}' has no option '{word}'.{Spelling.Suggest(word, command.Options.Select(option => option.Name))} Options for sbatch go after --."
                : $"'{words[0]}' was not expected. Put a value that has spaces in quotes.");
        }

        return words.Length > 0 && args.GetValue(_slurm) is null
            ? throw new InputException("What follows -- is for sbatch, and needs --slurm N.")
            : words;
    }

    private StudyStatus RunHere(ParseResult args, Terminal terminal, StudyPlan plan, StudyOptions options)
    {
        try
        {
            using var bar = new ProgressBar(terminal, command.Name);
            return Study.Run(plan, Folder(args), options with { Progress = bar.Report }, terminal.WatchForInterrupt());
        }
        catch (OperationCanceledException)
        {
            throw new FailureException("Interrupted. The finished runs are saved, and the same command resumes.");
        }
    }

    private Submission Submit(ParseResult args, StudyPlan plan, StudyOptions options, JobArray array, Func<string, string[]> partArguments)
    {
        string folder = Folder(args);
        string? dataFolder = DataFolder(args) ?? Environment.GetEnvironmentVariable("FASTMETA_DATA");
        string[] data = Directory.Exists(dataFolder) ? ["--data", Path.GetFullPath(dataFolder)] : [];
        IEnumerable<string> experiments = options.Experiments.SelectMany(name => new[] { "--experiment", name });
        IEnumerable<string> PartCommand(string jobFolder) =>
            [.. OwnCommand(), command.Name, .. partArguments(jobFolder), "--out", Path.GetFullPath(folder), .. data, .. experiments];
        return Study.Submit(plan, folder, array, PartCommand, options);
    }
}
