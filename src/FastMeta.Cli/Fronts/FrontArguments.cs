using FastMeta.Cli.Running;

namespace FastMeta.Cli.Fronts;

/// <summary>What the user asked of a search with several objectives.</summary>
internal sealed record FrontSettings(string[] Names, Goal[] Goals, int Size)
{
    public double[]? Reference { get; init; }

    public string? Csv { get; init; }

    public string? Report { get; init; }
}

/// <summary>The options for several objectives.</summary>
internal sealed class FrontArguments(Subcommand command, bool takesGoals)
{
    // The cost of a hypervolume grows exponentially with the objectives.
    private const int MostScoredObjectives = 8;

    private static readonly int UsualSize = new SearchOptions().FrontSize;

    private readonly Option<string[]>? _goals = !takesGoals ? null : command.With(Opt.Texts(
        "--goal", "[NAME=]min|max", "With several objectives: each one's direction, in order. Default: min, or max with --maximize."));

    private readonly Option<int?> _size = command.With(Opt.Int(
        "--front-size", $"With several objectives: the most points in the front. Default: {UsualSize}.", max: Limits.FrontSize));
    private readonly Option<string?> _csv = command.With(Opt.Text("--csv", "FILE", "With several objectives: write the front as a table."));
    private readonly Option<string?> _reference = command.With(Opt.Text(
        "--reference",
        "A,B,...",
        "With several objectives: give the front's hypervolume up to these values, which are worse than any of interest."));

    /// <summary>The settings, or null with one objective.</summary>
    /// <param name="args">The command line.</param>
    /// <param name="subject">What is optimized.</param>
    /// <param name="repeats">The command's --runs and --report.</param>
    /// <param name="inputs">Files that must not be overwritten.</param>
    public FrontSettings? Read(ParseResult args, Subject subject, RepeatArguments repeats, params string[] inputs)
    {
        if (subject.Objectives == 1)
        {
            Option?[] options = [_goals, _size, _csv, _reference];
            return options.FirstOrDefault(option => option is not null && args.GetResult(option) is { Implicit: false }) is { } wrong
                ? throw new InputException($"{wrong.Name} goes with several objectives, and {subject.Id} has one.")
                : null;
        }

        string? csv = args.GetValue(_csv), report = args.GetValue(repeats.Report);
        if (report is not null)
        {
            OutputFile.Check("--report", report, inputs);
        }

        if (csv is not null)
        {
            OutputFile.Check("--csv", csv, report is null ? inputs : [.. inputs, report]);
        }

        if (csv is not null && repeats.Runs(args) > 1)
        {
            throw new InputException("--csv holds the front of one run. Leave out --runs, or use --json for many.");
        }

        (string Name, Goal Goal)[] goals = ReadGoals(_goals is null ? [] : args.GetValue(_goals)!, subject);
        return new FrontSettings(
            [.. goals.Select(goal => goal.Name)], [.. goals.Select(goal => goal.Goal)], args.GetValue(_size) ?? UsualSize)
        {
            Reference = args.GetValue(_reference) is { } text ? ReadReference(text, subject.Objectives) : null,
            Csv = csv,
            Report = report,
        };
    }

    private static (string Name, Goal Goal)[] ReadGoals(string[] given, Subject subject)
    {
        if (given.Length == 0)
        {
            return [.. Enumerable.Repeat(subject.Maximize ? "max" : "min", subject.Objectives).Select(ReadGoal)];
        }

        if (subject.Maximize)
        {
            throw new InputException("Give either --maximize, for all objectives, or a --goal for each.");
        }

        if (given.Length != subject.Objectives)
        {
            throw new InputException($"There are {subject.Objectives} objectives and {Numbers.Count(given.Length, "goal")}. Give one --goal for each, as in --goal cost=min --goal yield=max.");
        }

        (string Name, Goal Goal)[] goals = [.. given.Select(ReadGoal)];
        IEnumerable<string> names = goals.Select(goal => goal.Name).Concat(subject.Space.Variables.Select(variable => variable.Name));
        return names.CountBy(name => name).FirstOrDefault(name => name.Value > 1).Key is { } repeated
            ? throw new InputException($"The name '{repeated}' is given twice. Each objective and variable needs its own.")
            : goals;
    }

    private static (string Name, Goal Goal) ReadGoal(string text, int index)
    {
        int equals = text.LastIndexOf('=');
        string name = equals < 0 ? $"f{index + 1}" : text[..equals].Trim();
        return text[(equals + 1)..].Trim().ToLowerInvariant() switch
        {
            "min" or "minimize" when name.Length > 0 => (name, Goal.Minimize),
            "max" or "maximize" when name.Length > 0 => (name, Goal.Maximize),
            _ => throw new InputException($"--goal is '{text}', but must be min, max, NAME=min or NAME=max."),
        };
    }

    private static double[] ReadReference(string text, int objectives)
    {
        if (objectives > MostScoredObjectives)
        {
            throw new InputException($"--reference takes at most {MostScoredObjectives} objectives. The hypervolume of {objectives} would take too long.");
        }

        double?[] numbers = [.. text.Split(',', StringSplitOptions.TrimEntries).Select(word => Numbers.ParseReal(word))];
        return numbers.Length == objectives && !numbers.Contains(null)
            ? [.. numbers.OfType<double>()]
            : throw new InputException($"--reference is '{text}', but must be {objectives} finite numbers between commas, with a decimal point if any.");
    }
}
