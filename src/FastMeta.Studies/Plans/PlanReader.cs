namespace FastMeta.Studies.Plans;

/// <summary>Turns the text of a plan into its grid.</summary>
/// <param name="options">The user's own algorithms and problems.</param>
/// <param name="leaveOutDataless">Whether an experiment that needs CEC data, where there is none, is left out. If not, it is a mistake.</param>
internal sealed class PlanReader(PlanOptions options, bool leaveOutDataless = false)
{
    private static readonly string[] SharedKeys =
        ["title", "note", "algorithms", "population", "problems", .. ProblemReader.InheritedKeys, "runs", "seed", "penalty", "success", "measure", "pictures"];

    private readonly AlgorithmReader _algorithms = new(options.Algorithms);
    private readonly ProblemReader _problems = new(options);

    public Grid Read(string toml)
    {
        TomlValue root = TomlValue.Parse(toml, options.FileName);
        AllowOnly(root, "experiments");
        var top = new Scope(root);
        List<Experiment> experiments = [];
        List<string> leftOut = [];
        foreach (Scope scope in root["experiments"]?.Items.Select(table => new Scope(table, top)) ?? [top])
        {
            string name = scope == top ? "main" : NameOf(scope.Table, experiments);
            string? title = scope == top ? null : scope.Own("title")?.Text ?? name;
            if (leaveOutDataless && _problems.LacksData(scope))
            {
                leftOut.Add(title ?? name);
                continue;
            }

            experiments.Add(ReadExperiment(scope, name) with { Title = title });
            var size = experiments.Sum(experiment => experiment.Size);
            if (size > Grid.MostRuns)
            {
                throw (scope["runs"] ?? scope.Table).Mistake(FormattableString.Invariant($"the plan has {size:N0} runs, and one study may have {Grid.MostRuns:N0}."));
            }
        }

        return new Grid(Grid.CurrentFormat, Grid.CurrentVersion, root["title"]?.Text ?? "FastMeta study", [.. experiments])
        {
            LeftOut = leftOut.Count > 0 ? [.. leftOut] : null,
        };
    }

    private static void AllowOnly(TomlValue table, string ownKey)
    {
        if ((table["suites"] ?? table["suite"]) is { } suites)
        {
            throw suites.Mistake("suites are listed under 'problems', as in problems = [\"yao23\"].");
        }

        if (table["budget"] is { } budget)
        {
            throw budget.Mistake("the budget is given as 'evaluations', 'evaluations-per-variable' or 'seconds'.");
        }

        table.AllowOnly([.. SharedKeys, ownKey]);
    }

    private static string NameOf(TomlValue table, List<Experiment> earlier)
    {
        AllowOnly(table, "name");
        TomlValue name = table["name"] ?? throw table.Mistake("this experiment has no name.");
        if (!Experiment.IsName(name.Text))
        {
            throw name.Mistake($"the name '{name.Text}' must be 1 to 60 small letters, digits and hyphens, since files are named after it.");
        }

        if (earlier.Exists(experiment => experiment.Name == name.Text))
        {
            throw name.Mistake($"two experiments are named '{name.Text}'.");
        }

        return name.Text;
    }

    private static Measure MeasureOf(TomlValue? given) => given?.Text switch
    {
        null or "best" => Measure.Best,
        "fresh" => Measure.Fresh,
        "curve-mean" => Measure.CurveMean,
        _ => throw given.Mistake($"'measure' is '{given.Text}', but must be \"best\", \"fresh\" or \"curve-mean\"."),
    };

    /// <summary>Unless the plan chooses, the first, the middle and the last problem are pictured.</summary>
    private static ProblemEntry[] ChoosePictured(ProblemEntry[] problems, TomlValue? pictures)
    {
        static bool IsCalled(ProblemEntry problem, string name) =>
            name == problem.Id || $"{problem.Label} ".StartsWith($"{name} ", StringComparison.Ordinal);

        ProblemEntry Named(TomlValue name) => Array.Find(problems, problem => IsCalled(problem, name.Text))
            ?? throw name.Mistake($"'{name.Text}' is neither the id nor the label of one of the problems. The first is '{problems[0].Label}'.");

        ProblemEntry[] chosen = pictures switch
        {
            null => [problems[0], problems[problems.Length / 2], problems[^1]],
            { IsEmptyList: true } => [],
            _ => [.. pictures.Items.Select(Named)],
        };
        return [.. problems.Select(problem => problem with { Pictured = chosen.Contains(problem) && problem.Problem!.Objectives == 1 })];
    }

    private Experiment ReadExperiment(Scope scope, string name)
    {
        int runs = (int)(scope["runs"]?.Whole(1, Grid.MostRuns) ?? 30);
        long seed = scope["seed"]?.Whole(long.MinValue, long.MaxValue) ?? 0;
        double success = scope["success"]?.Number("a number from 0 up", error => error >= 0) ?? 1e-8;
        double? penalty = scope["penalty"]?.Number("a number above 0", weight => weight > 0);
        ProblemEntry[] problems = ChoosePictured(_problems.Read(scope), scope["pictures"]);
        FrontRules.Check(scope, problems);
        AlgorithmEntry[] algorithms = _algorithms.Read(scope, problems.MaxBy(problem => problem.Dimension)!.Problem!);
        return new Experiment(name, runs, seed, success, algorithms, problems)
        {
            Penalty = penalty,
            Measure = MeasureOf(scope["measure"]),
            Note = scope.Own("note")?.Text,
        };
    }
}
