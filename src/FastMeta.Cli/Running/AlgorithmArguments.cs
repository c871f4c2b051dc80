using FastMeta.Studies;

namespace FastMeta.Cli.Running;

/// <summary>The options that change an algorithm's settings.</summary>
internal sealed class AlgorithmArguments(Subcommand command)
{
    private readonly Option<int?> _population = command.With(Opt.Int("--population", "The algorithm's population."));
    private readonly Option<string[]> _settings = command.With(Opt.Texts(
        "--set", "NAME=VALUE", "A setting of the algorithm. May be repeated."));

    public static AlgorithmCatalogue Catalogue => StudyPlan.BuiltInAlgorithms;

    /// <summary>The algorithm with the user's settings.</summary>
    public AnyAlgorithm Read(ParseResult args, AnyAlgorithm algorithm)
    {
        string[] population = args.GetValue(_population) is { } size ? [$"population={size}"] : [];
        var given = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (string setting in population.Concat(args.GetValue(_settings)!))
        {
            if (setting.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, string value])
            {
                throw new InputException($"--set is '{setting}', but must be NAME=VALUE. 'fastmeta list algorithms {algorithm.Id}' shows the settings.");
            }

            algorithm = given.Add(name) ? algorithm.With(name, value) : throw new InputException($"The setting '{name}' is given twice.");
        }

        return algorithm;
    }
}
