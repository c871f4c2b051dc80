using System.Text.Json.Serialization;
using FastMeta.Problems;

namespace FastMeta.Studies.Plans;

/// <summary>A plan with every name looked up and every default filled in. A study folder keeps it as study.json.</summary>
/// <param name="Format">The version of the folder's files.</param>
/// <param name="Version">The version of FastMeta that last worked on the study.</param>
/// <param name="Title">The report's title.</param>
/// <param name="Experiments">The experiments.</param>
internal sealed record Grid(int Format, string Version, string Title, Experiment[] Experiments)
{
    public const int CurrentFormat = 1;
    public const int MostRuns = 10_000_000;

    public static string CurrentVersion { get; } = typeof(Grid).Assembly.GetName().Version!.ToString(3);

    /// <summary>The other versions of FastMeta that have worked on the study, if any.</summary>
    public string[]? EarlierVersions { get; init; }

    /// <summary>The id of the paper that this study reproduces, if any.</summary>
    public string? Paper { get; init; }

    public bool Quick { get; init; }

    /// <summary>The titles of the experiments that could not be run for want of CEC data.</summary>
    public string[]? LeftOut { get; init; }

    public IEnumerable<Cell> Cells() => Experiments.SelectMany(experiment => experiment.Problems.SelectMany(
        problem => experiment.Algorithms.Select(algorithm => new Cell(experiment, algorithm, problem))));

    /// <summary>What is wrong with a grid that was read from a file, if anything.</summary>
    public string? Fault()
    {
        if (Experiments.Length == 0 || !Experiments.All(IsFilled))
        {
            return "an experiment is empty.";
        }

        if (!Experiments.All(experiment => Experiment.IsName(experiment.Name)))
        {
            return "an experiment's name is not allowed.";
        }

        if (Experiments.Any(experiment => experiment.Algorithms[0].IsRetired))
        {
            return "an experiment starts with an algorithm that is no longer run.";
        }

        if (Experiments.Sum(experiment => experiment.Size) > MostRuns)
        {
            return "it has too many runs.";
        }

        if (Cells().CountBy(cell => cell.Place).Any(place => place.Value > 1))
        {
            return "a cell stands in it twice.";
        }

        return Cells().CountBy(cell => cell.Key).Any(key => key.Value > 1) ? "two cells hold the same runs." : null;
    }

    private static bool IsFilled(Experiment? experiment) =>
        experiment is { Runs: > 0, Algorithms.Length: > 0, Problems.Length: > 0 }
        && !experiment.Algorithms.Contains(null)
        && !experiment.Problems.Contains(null);
}

/// <summary>Algorithms × problems × runs.</summary>
/// <param name="Name">Small letters, digits and hyphens, since files are named after it.</param>
/// <param name="Runs">The runs of each cell.</param>
/// <param name="Seed">What each run's seed is derived from.</param>
/// <param name="Success">The error at which a run counts as a success.</param>
/// <param name="Algorithms">The algorithms. The others are tested against the first.</param>
/// <param name="Problems">The problems, one entry for each dimension.</param>
internal sealed record Experiment(string Name, int Runs, long Seed, double Success, AlgorithmEntry[] Algorithms, ProblemEntry[] Problems)
{
    public string? Title { get; init; }

    public string? Note { get; init; }

    /// <summary>The experiment that this one supplements, and is run with.</summary>
    public string? PartOf { get; init; }

    /// <inheritdoc cref="SearchOptions.Penalty"/>
    public double? Penalty { get; init; }

    /// <summary>What stands as the value of a run.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public Measure Measure { get; init; }

    /// <summary>The number of runs in all cells.</summary>
    [JsonIgnore]
    public double Size => (double)Runs * Algorithms.Length * Problems.Length;

    public static bool IsName(string name) =>
        name.Length is > 0 and <= 60 && name.All(letter => letter is '-' or (>= 'a' and <= 'z') or (>= '0' and <= '9'));
}

/// <param name="Label">Its name in tables.</param>
/// <param name="Id">Its name in the catalogue.</param>
/// <param name="Settings">Every setting with its value, so that a changed default is noticed too.</param>
internal sealed record AlgorithmEntry(string Label, string Id, string Settings)
{
    /// <summary>The algorithm's revision. A folder that names none is from before any algorithm was revised.</summary>
    public int Revision { get; init; } = 1;

    /// <summary>If the plan has since given its place to another entry, the label under which its runs were made.</summary>
    public string? FormerLabel { get; init; }

    /// <summary>Whether it is there only for its finished runs.</summary>
    [JsonIgnore]
    public bool IsRetired => FormerLabel is not null;

    [JsonIgnore]
    public string PlannedLabel => FormerLabel ?? Label;

    /// <summary>Null in a grid that was read from a folder.</summary>
    [JsonIgnore]
    public AnyAlgorithm? Algorithm { get; init; }
}

/// <param name="Label">Its name in tables.</param>
/// <param name="Id">Its name in the catalogue.</param>
/// <param name="Dimension">The number of variables.</param>
/// <param name="Variant">How it departs from the catalogue: bounds, shift and instance.</param>
/// <param name="Fingerprint">A hash of its variables and of some of its values, which tells when its code or data has changed.</param>
internal sealed record ProblemEntry(string Label, string Id, int Dimension, string Variant, string Fingerprint)
{
    public double? Optimum { get; init; }

    /// <summary>The budget, unless it is <see cref="Seconds"/>.</summary>
    public long? Evaluations { get; init; }

    public double? Seconds { get; init; }

    public bool Constrained { get; init; }

    /// <inheritdoc cref="Problem.Note"/>
    public string? Note { get; init; }

    /// <summary>The name of the problems with which it is also ranked apart.</summary>
    public string? Group { get; init; }

    /// <summary>Null if the origin is not a feasible point, or the folder is from before it was looked at.</summary>
    public Origin? Origin { get; init; }

    /// <inheritdoc cref="AlgorithmEntry.FormerLabel"/>
    public string? FormerLabel { get; init; }

    /// <inheritdoc cref="AlgorithmEntry.IsRetired"/>
    [JsonIgnore]
    public bool IsRetired => FormerLabel is not null;

    [JsonIgnore]
    public string PlannedLabel => FormerLabel ?? Label;

    /// <summary>Whether the first run of the first algorithm is traced for the report.</summary>
    public bool Pictured { get; init; }

    /// <summary>Null in a grid that was read from a folder.</summary>
    [JsonIgnore]
    public Problem? Problem { get; init; }

    [JsonIgnore]
    public string Name => FormattableString.Invariant($"{Label}, D={Dimension}");

    [JsonIgnore]
    public Budget Budget => new() { Evaluations = Evaluations, Time = Seconds is { } seconds ? TimeSpan.FromSeconds(seconds) : null };
}
