namespace FastMeta.Comparators.Tests.Engine;

public sealed class MemoryTests : EveryAlgorithm
{
    [Theory, MemberData(nameof(All))]
    public void RunningAndReuseAllocateNothing(string name)
    {
        // The first use of a type in a process runs its static constructor.
        Allocated(Get(name));
        Assert.Equal(0, Allocated(Get(name)));
    }

    [Theory, MemberData(nameof(All))]
    public void TenThousandVariablesWorkOrAreRefusedForWantOfAMatrix(string name)
    {
        Optimizer optimizer = null;
        Exception refusal = Record.Exception(() => optimizer = Optimizer.Create(Get(name), new Dips(1), Spaces.Large));
        if (refusal is null)
        {
            Assert.True(optimizer.Run(Evaluations(name == "auto" ? 1000 : 120)).Feasible);
        }
        else
        {
            Assert.IsAssignableFrom<ArgumentException>(refusal);
            Assert.Matches("cma|sqp", name);
        }
    }

    [Theory, MemberData(nameof(All))]
    public void SizesPastTheLimitsAreRefused(string name)
    {
        Assert.ThrowsAny<ArgumentException>(() => Get(name).With("population", "1000001"));
        Assert.ThrowsAny<ArgumentException>(() => Optimizer.Create(Get(name).With("population", "1000000"), new Dips(1), Spaces.Large));
    }

    private static long Allocated(AnyAlgorithm algorithm)
    {
        using var source = new CancellationTokenSource();
        var plain = Optimizer.Create(algorithm, new Dips(1), SearchSpace.Box(3, -5, 5));
        var constrained = Optimizer.Create(
            algorithm, default(NoisyRing), NoisyRing.Space, new SearchOptions { Observer = progress => _ = progress.MeanValue() + progress.Diversity() + progress.Best[0] });

        long before = Allocations.StartCounting();
        plain.Run(Evaluations(6000), seed: 1);
        plain.Objective = new Dips(1.1);
        plain.SetBounds([-4, -4, 0], [4, 4, 3]);
        plain.Run(Evaluations(500), seed: 2, warmStart: true);
        plain.Run(new Budget { Time = TimeSpan.FromMilliseconds(1) }, seed: 3, start: [1, 1, 1], cancellationToken: source.Token);
        constrained.Run(Evaluations(1500), seed: 4);
        constrained.SetBounds([-3, 0.1, -4, 0.1, 1, 7], [3, 9, 4, 2, 3, 7]);
        constrained.Run(Evaluations(100), seed: 5, warmStart: true);
        _ = plain.Best[0] + constrained.Best[0];
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private static class Spaces
    {
        public static readonly SearchSpace Large = SearchSpace.Box(10_000, -3, 5);
    }
}
