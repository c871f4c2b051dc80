using FastMeta.Comparators.Tests.Engine;

namespace FastMeta.Comparators.Tests.Upgrades;

public sealed class LargerBudgetTests : EveryAlgorithm
{
    [Theory, MemberData(nameof(All))]
    public void ASearchKeepsItsBestAndItsCountAndSpendsTheNewBudget(string name)
    {
        foreach (Terrain terrain in new Terrain[] { new(6), new(6, Rules.Equality, Mixed: true) })
        {
            foreach (int savedAt in new[] { 0, 200, 403 })
            {
                Search first = terrain.Start(Get(name), evaluations: 403, seed: 3);
                while (first.Outcome.Evaluations < savedAt)
                {
                    terrain.Step(first);
                }

                Search second = Extended(first, terrain, Get(name), 1001);
                Standing.Of(first).AssertIs(second);
                Assert.Equal(1001 - first.Outcome.Evaluations, terrain.Finish(second));
                Assert.Equal((1001, StopReason.Evaluations), (second.Outcome.Evaluations, second.Outcome.Stop));
                Standing.Of(first).AssertKeptBy(second, terrain);
            }
        }
    }

    /// <summary>These end with four members, which would never leave the dip that they are in.</summary>
    [Theory, InlineData("lshade"), InlineData("jso"), InlineData("lsrtde")]
    public void APopulationThatHasShrunkGrowsAgain(string name)
    {
        var terrain = new Terrain(6);
        Search first = terrain.Start(Get(name), evaluations: 1000);
        terrain.Finish(first);

        int most = 0;
        Search second = Extended(first, terrain, Get(name), 5000, progress => most = Math.Max(most, progress.Count));
        terrain.Finish(second);
        Assert.Contains("shrinking", second.ResumeNote);
        Assert.InRange(most, 50, 500);
    }

    [Fact]
    public void ASearchThatHasConvergedStaysSo()
    {
        var terrain = new Terrain(2);
        Search first = terrain.Start(Get("cmaes"), evaluations: 100_000);
        terrain.Finish(first);
        Search second = Extended(first, terrain, Get("cmaes"), 200_000);
        Assert.Equal((0, StopReason.Converged), (terrain.Finish(second), second.Outcome.Stop));
    }

    private static Search Extended(Search search, Terrain terrain, AnyAlgorithm algorithm, long evaluations, Action<SearchProgress> observer = null)
    {
        using var stream = new MemoryStream();
        search.Save(stream);
        stream.Position = 0;
        Search extended = terrain.Start(algorithm, observer: observer);
        extended.Load(stream, Evaluations(evaluations));
        return extended;
    }
}
