using FastMeta.Studies.Plans;

namespace FastMeta.Studies.Papers;

/// <summary>A paper whose experiments are built in, as the plan ID.toml.</summary>
/// <param name="Id">The id of its algorithm.</param>
/// <param name="Published">The experiments whose first algorithm is set against the paper's figures.</param>
/// <param name="Caveats">Where its tables cannot be compared with ours.</param>
internal sealed record Paper(string Id, string[] Published, string[] Caveats)
{
    public const int QuickRuns = 5;
    public const int QuickEvaluations = 2000;

    private const string Cec2019 =
        "The paper's CEC2019 table cannot be compared with ours. Its figures fit an unofficial MATLAB version of the suite, in which all ten functions differ from the official ones used here.";

    public static IReadOnlyList<Paper> All { get; } =
    [
        new("aft", ["classic", "population-70", "cec2017", "designs"], [Cec2019]),
        new("aam", ["classic"],
        [
            Cec2019,
            "The paper's F24 to F31 are headed CEC 2014 and 2017, but their bounds and biases are those of CEC2005, which is what is run here.",
            "The paper's tables give figures that no run can reach, for its rivals too, so they are not a target for any implementation.",
        ]),
        new("sa-mfo", ["classic", "dimension-10", "designs"], ["The paper's rivals on the designs are quoted from other articles, and cannot be compared; only MFO is run beside SA-MFO."]),
        new("aha", ["classic", "cec2014", "designs"],
        [
            "The paper's rivals on the designs are quoted from other articles, and cannot be compared; its rivals from the other experiments are run in their place.",
            "The paper does not print the constants of F48 to F50 (Fletcher-Powell), so those rows are only roughly comparable.",
        ]),
    ];

    public static Paper Get(string id) => All.FirstOrDefault(paper => paper.Id.Equals(id, StringComparison.OrdinalIgnoreCase))
        ?? throw new ArgumentException($"There is no paper '{id}'. The papers are {string.Join(", ", All.Select(paper => paper.Id))}.", nameof(id));

    public static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Paper).Assembly.GetManifestResourceStream($"FastMeta.Studies.Papers.{name}")!);
        return reader.ReadToEnd();
    }

    /// <summary>The paper's experiments, less those that need CEC data which the folder lacks.</summary>
    public StudyPlan Plan(bool quick, string? dataFolder)
    {
        var reader = new PlanReader(new PlanOptions { FileName = $"{Id}.toml", DataFolder = dataFolder }, leaveOutDataless: true);
        Grid grid = reader.Read(Resource($"{Id}.toml")) with { Paper = Id, Quick = quick };
        return new StudyPlan(quick ? grid with { Experiments = [.. grid.Experiments.Select(Shortened), .. grid.Experiments.Where(IsPublished).Select(Alone)] } : grid);
    }

    private static Experiment Shortened(Experiment experiment)
    {
        // A series of dimensions keeps its first three.
        IEnumerable<ProblemEntry> problems = experiment.Problems.GroupBy(problem => problem.Label).SelectMany(series => series.Take(3));
        return experiment with
        {
            Runs = QuickRuns,
            Problems = [.. problems.Select(problem => problem with { Evaluations = Math.Min(QuickEvaluations, problem.Evaluations!.Value) })],
        };
    }

    /// <summary>What a quick study adds, so that the published figures can still be checked.</summary>
    private static Experiment Alone(Experiment experiment) => experiment with
    {
        Name = experiment.Name + "-whole-budget",
        PartOf = experiment.Name,
        Title = $"{experiment.Title}, whole budget",
        Runs = QuickRuns,
        Algorithms = experiment.Algorithms[..1],
        Problems = [.. experiment.Problems.Select(problem => problem with { Pictured = false })],
    };

    private bool IsPublished(Experiment experiment) => Published.Contains(experiment.Name);
}
