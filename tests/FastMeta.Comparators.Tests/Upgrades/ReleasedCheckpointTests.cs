using FastMeta.Comparators.Tests.Engine;

namespace FastMeta.Comparators.Tests.Upgrades;

public sealed class ReleasedCheckpointTests
{
    public static TheoryData<string> All => [.. ReleasedCheckpoint.Names()];

    public static TheoryData<string> OfAuto => [.. ReleasedCheckpoint.Names().Where(name => name.StartsWith("auto/", StringComparison.Ordinal))];

    [Theory, MemberData(nameof(All))]
    public void ItOpensWhereItStoodAndFinishes(string name)
    {
        var released = ReleasedCheckpoint.Read(name);
        Search search = released.Open();
        released.Saved.AssertIs(search);

        long evaluated = released.Terrain.Finish(search);
        Assert.Equal(released.Saved.Evaluations + evaluated, search.Outcome.Evaluations);
        if (EveryAlgorithm.Get(released.Algorithm).Revision == 1)
        {
            Assert.Null(search.ResumeNote);
            released.Unbroken.AssertIs(search);
        }
        else
        {
            Assert.Contains($"revision 1 of '{released.Algorithm}'", search.ResumeNote);
            Assert.Equal(released.Budget, search.Outcome.Evaluations);
            released.Saved.AssertKeptBy(search, released.Terrain);
        }
    }

    [Theory, MemberData(nameof(OfAuto))]
    public void AnyLaterAutoGetsTheMembersWithTheirScoresAndPaysForNone(string name)
    {
        var released = ReleasedCheckpoint.Read(name);
        List<(double[] X, double Value)> first = null;
        Search search = released.Open(
            default(LaterAuto),
            progress => first ??= [.. Enumerable.Range(0, progress.Count).Select(i => (progress.Member(i).ToArray(), progress.Value(i)))],
            new Budget { Evaluations = released.Budget + LaterAuto.Size });
        int inherited = LaterAuto.Size - released.Terrain.Step(search);

        // The best point comes too, except under a penalty, which its score lacks.
        bool isPenalized = released.Terrain.Rules == Rules.Penalty;
        double[] expected = isPenalized || released.Saved.Evaluations == 0 ? released.Members : [.. released.Members, released.Saved.Value];
        Assert.Equal(expected.Distinct().Order(), first.Take(inherited).Select(member => member.Value).Distinct().Order());
        Assert.All(first.Where(_ => !isPenalized), member => Assert.Equal(released.Terrain.Evaluate(member.X, default), member.Value));
    }

    [Theory]
    [InlineData("auto/free-srtde")]
    [InlineData("auto/equality-shade")]
    public void AMigratedSearchResumesToItsOwnBitsFromAnyBatch(string name)
    {
        var released = ReleasedCheckpoint.Read(name);
        var budget = new Budget { Evaluations = released.Saved.Evaluations + 2500 };
        Search unbroken = released.Open(budget: budget), broken = released.Open(budget: budget);
        released.Terrain.Finish(unbroken);
        do
        {
            using var stream = new MemoryStream();
            broken.Save(stream);
            stream.Position = 0;
            broken = released.Terrain.Start(Optimizer.DefaultAlgorithm);
            broken.Load(stream);
            Assert.Null(broken.ResumeNote);
        }
        while (released.Terrain.Step(broken) > 0);

        Standing.Of(unbroken).AssertIs(broken);
    }

    [Fact]
    public void AnotherPopulationIsStillRefused()
    {
        ReleasedCheckpoint released = ReleasedCheckpoint.Read("auto/population") with { Population = 0 };
        Assert.Contains("it has population=25", Assert.Throws<InvalidDataException>(() => released.Open()).Message);
    }

    [Theory]
    [InlineData("de/free")]
    [InlineData("de/equality")]
    public void AnAlgorithmWithOtherStateGoesOnFromTheBestPoint(string name)
    {
        var released = ReleasedCheckpoint.Read(name);
        Search search = released.Open(default(OtherDe));
        released.Saved.AssertIs(search);
        Assert.Contains("keeps other state", search.ResumeNote);
        Assert.Equal(released.Budget - released.Saved.Evaluations, released.Terrain.Finish(search));
        released.Saved.AssertKeptBy(search, released.Terrain);
    }
}

/// <summary>Shares nothing with any real auto but its id and its setting.</summary>
[Algorithm("auto", "A later auto", "none", Revision = 1000)]
internal partial struct LaterAuto : IAlgorithm
{
    public const int Size = 200;

    [Setting(0, Automatic = "in other words")]
    public partial int Population { get; init; }

    public readonly void Reserve(Workspace workspace) => workspace.StartingPopulation(Size);

    public readonly void Start(SearchContext search)
    {
    }

    public readonly Batch Propose(SearchContext search) => default;

    public readonly Step Accept(SearchContext search) => Step.Converged;
}

/// <summary>As if its author had rewritten it and forgotten the revision.</summary>
[Algorithm("de", "Another DE", "none")]
internal partial struct OtherDe : IAlgorithm
{
    private Population _points;

    public void Reserve(Workspace workspace) => _points = workspace.Population(10);

    public readonly void Start(SearchContext search)
    {
    }

    public readonly Batch Propose(SearchContext search)
    {
        search.Sample(_points);
        return _points;
    }

    public readonly Step Accept(SearchContext search) => Step.Complete;
}
