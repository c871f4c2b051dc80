namespace FastMeta.Algorithms;

/// <summary>
/// jSO: <see cref="LShade"/> with a schedule that forces high crossover rates and short steps early on, and a stronger pull
/// toward the best members later. The default population suits about 10,000 evaluations per variable.
/// </summary>
[Algorithm("jso", "jSO", "Brest, Sepesy Maučec and Bošković, IEEE Congress on Evolutionary Computation (2017)")]
public partial struct Jso : IAlgorithm
{
    private ShadeSearch _shade;

    /// <summary>The number of members at the start.</summary>
    [Setting(0, Min = ShadeSearch.LeastPopulation, Automatic = "25 sqrt(D) ln(D), at least 18")]
    public partial int Population { get; init; }

    /// <summary>How many generations' successful parameters are remembered, counting one cell that is fixed at 0.9.</summary>
    [Setting(5, Min = 2, Max = 10_000)]
    public partial int Memory { get; init; }

    /// <summary>The share of the population, best first, that trials are pulled toward at the start. It halves over the run.</summary>
    [Setting(0.25, Min = 0, Max = 1)]
    public partial double BestShare { get; init; }

    /// <summary>How many replaced parents are kept for each member.</summary>
    [Setting(1.0, Min = 0, Max = 10)]
    public partial double ArchiveRate { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        double published = Math.Max(18, (25 * Math.Sqrt(workspace.Dimension) * KernelMath.Log(workspace.Dimension)) + 0.5);
        int size = Population > 0 ? Population : workspace.FitPopulation(published, 2 + ArchiveRate, ShadeSearch.LeastPopulation);
        _shade = new ShadeSearch(workspace, size, ArchiveRate, new ShadeMemory(workspace, Memory, cautious: true));
    }

    readonly void IAlgorithm.Start(SearchContext search)
    {
    }

    Batch IAlgorithm.Propose(SearchContext search)
    {
        double t = search.Share;
        var schedule = new ShadeSchedule(
            BestShare: BestShare * (1 - (t / 2)),
            LeastCrossover: t switch { < 0.25 => 0.7, < 0.5 => 0.6, _ => 0 },
            LargestFactor: t < 0.6 ? 0.7 : 1,
            LeaderWeight: t switch { < 0.2 => 0.7, < 0.4 => 0.8, _ => 1.2 },
            LeaderDiffers: t < 0.5);
        return _shade.Propose(search, schedule);
    }

    Step IAlgorithm.Accept(SearchContext search) => _shade.Accept(search);
}
