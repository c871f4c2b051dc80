using FastMeta.Algorithms;
using FastMeta.Comparators;
using FastMeta.Problems;
using FastMeta.Studies.Papers;
using FastMeta.Studies.Plans;

namespace FastMeta.Studies;

/// <summary>What a plan may name beyond the built-in catalogues, and where its data is.</summary>
public sealed record PlanOptions
{
    /// <summary>Algorithms of your own, which the plan names by their ids.</summary>
    public IReadOnlyList<AnyAlgorithm> Algorithms { get; init; } = [];

    /// <summary>Objectives of your own, from <see cref="Problem.From"/>, which the plan names by their ids.</summary>
    public IReadOnlyList<Problem> Problems { get; init; } = [];

    /// <inheritdoc cref="ProblemOptions.DataFolder"/>
    public string? DataFolder { get; init; }

    /// <summary>What to call the plan in messages.</summary>
    public string FileName { get; init; } = "plan";
}

/// <summary>Algorithms × problems × dimensions × runs, checked and ready for <see cref="Study.Run"/>.</summary>
public sealed class StudyPlan
{
    internal StudyPlan(Grid grid) => Grid = grid;

    /// <summary>The ids of the papers whose experiments are built in.</summary>
    public static IReadOnlyList<string> Papers => [.. Paper.All.Select(paper => paper.Id)];

    /// <summary>The number of runs in all.</summary>
    public long Runs => (long)Grid.Experiments.Sum(experiment => experiment.Size);

    /// <summary>The algorithms that any plan may name: the core's, the comparators, and those for several objectives.</summary>
    public static AlgorithmCatalogue BuiltInAlgorithms { get; } =
        new([.. CoreAlgorithms.Catalogue, .. ComparatorAlgorithms.Catalogue, .. FrontAlgorithms.Catalogue]);

    internal Grid Grid { get; }

    /// <summary>Reads a plan written in TOML, looks up every name in it, and loads the problems' data.</summary>
    /// <exception cref="FormatException">The plan has a mistake. The message names its line.</exception>
    public static StudyPlan Parse(string toml, PlanOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(toml);
        return new StudyPlan(new PlanReader(options ?? new PlanOptions()).Read(toml));
    }

    /// <summary>A paper's experiments. The study's report sets the published figures beside its own.</summary>
    /// <param name="id">One of <see cref="Papers"/>.</param>
    /// <param name="quick">Whether to make fewer and shorter runs, for a first look.</param>
    /// <param name="dataFolder">The official CEC data. Experiments whose data is missing are left out.</param>
    public static StudyPlan OfPaper(string id, bool quick = false, string? dataFolder = null) => Paper.Get(id).Plan(quick, dataFolder);
}
