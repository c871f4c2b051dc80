using FastMeta.Studies.Plans;

namespace FastMeta.Studies.Papers;

/// <summary>A paper whose experiments are built in as the plan ID.toml, and its figures as ID.csv.</summary>
/// <param name="Id">The id of its algorithm.</param>
internal sealed record Paper(string Id)
{
    public const int QuickRuns = 5;
    public const int QuickEvaluations = 2000;

    public static IReadOnlyList<Paper> All => [KnownPapers.Aft, KnownPapers.Aam, KnownPapers.SaMfo, KnownPapers.Aha];

    /// <summary>The ids of the other algorithms that it proposes. The rest are its rivals.</summary>
    public string[] Variants { get; init; } = [];

    public required Check[] Checks { get; init; }

    /// <summary>Where its tables cannot be compared with ours.</summary>
    public required string[] Caveats { get; init; }

    public IReadOnlyList<PublishedFigure> Figures => field ??= PublishedFigure.Parse(Resource($"{Id}.csv"));

    public static Paper Get(string id) => All.FirstOrDefault(paper => paper.Id.Equals(id, StringComparison.OrdinalIgnoreCase))
        ?? throw new ArgumentException(
            $"There is no paper '{id}'. The papers are {string.Join(", ", All.Select(paper => paper.Id))}.", nameof(id));

    public static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(Paper).Assembly.GetManifestResourceStream($"FastMeta.Studies.Papers.{name}")!);
        return reader.ReadToEnd();
    }

    public bool Proposes(string id) => id == Id || Variants.Contains(id);

    /// <summary>The paper's experiments, less those that need CEC data which the folder lacks.</summary>
    public StudyPlan Plan(bool quick, string? dataFolder)
    {
        var reader = new PlanReader(new PlanOptions { FileName = $"{Id}.toml", DataFolder = dataFolder }, leaveOutDataless: true);
        Grid grid = reader.Read(Resource($"{Id}.toml")) with { Paper = Id, Quick = quick };
        if (quick)
        {
            grid = grid with { Experiments = [.. grid.Experiments.Select(Shortened), .. grid.Experiments.Where(IsPublished).Select(Alone)] };
        }

        return new StudyPlan(grid);
    }

    private static Experiment Shortened(Experiment experiment)
    {
        // A series of dimensions keeps its first three.
        IEnumerable<ProblemEntry> problems = experiment.Problems.GroupBy(problem => problem.Label).SelectMany(series => series.Take(3));
        return experiment with
        {
            Runs = Math.Min(QuickRuns, experiment.Runs),
            Problems = [.. problems.Select(problem =>
                problem with { Evaluations = Math.Min(QuickEvaluations, problem.Evaluations!.Value) })],
        };
    }

    /// <summary>What a quick study adds, so that the published figures can still be checked. It has all the runs, since fewer would match more.</summary>
    private static Experiment Alone(Experiment experiment) => experiment with
    {
        Name = experiment.Name + "-whole-budget",
        PartOf = experiment.Name,
        Title = $"{experiment.Title}, whole budget",
        Algorithms = experiment.Algorithms[..1],
        Problems = [.. experiment.Problems.Select(problem => problem with { Pictured = false })],
    };

    private bool IsPublished(Experiment experiment) => Checks.Any(check => check.IsQuick && check.Experiment == experiment.Name);
}
