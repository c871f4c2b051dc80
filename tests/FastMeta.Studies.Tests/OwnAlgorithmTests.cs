namespace FastMeta.Studies.Tests;

public class OwnAlgorithmTests : StudyFixture
{
    [Fact]
    public void APlanNamesAndSweepsAnAlgorithmOfTheUsersOwn()
    {
        PlanOptions own = Own(x => x[0], dimension: 1) with { Algorithms = [AnyAlgorithm.From(new Leap())] };
        Run("s", "algorithms = { id = 'leap', target = [-0.5, 0.25] }\nproblems = 'own'\nevaluations = 3\nruns = 1", own: own);
        Assert.Equal([("leap target=-0.5", -0.5), ("leap target=0.25", 0.25)], Study.Read(PathOf("s")).Select(run => (run.Algorithm, run.Value)));
        Assert.Empty(StudyReport.Write(PathOf("s")).Warnings);
    }
}

/// <summary>Proposes one point, again and again.</summary>
[Algorithm("leap", "Leap", "Unpublished")]
internal partial struct Leap : IAlgorithm
{
    private Population _members;

    /// <summary>The number of members.</summary>
    [Setting(1, Min = 1)]
    public partial int Population { get; init; }

    /// <summary>The first coordinate of the point.</summary>
    [Setting(0.0)]
    public partial double Target { get; init; }

    public void Reserve(Workspace workspace) => _members = workspace.Population(Population);

    public void Start(SearchContext search) => _members[0][0] = Target;

    public readonly Batch Propose(SearchContext search) => _members;

    public readonly Step Accept(SearchContext search) => Step.Complete;
}
