namespace FastMeta.Algorithms;

/// <summary>
/// L-SHADE: differential evolution that learns its scale factor and crossover rate from recent successes, and shrinks its
/// population to four as the budget runs out. The default population suits about 10,000 evaluations per variable.
/// </summary>
[Algorithm("lshade", "L-SHADE", "Tanabe and Fukunaga, IEEE Congress on Evolutionary Computation (2014)")]
public partial struct LShade : IAlgorithm
{
    internal const int UsualMemory = 6;
    internal const double UsualBestShare = 0.11, UsualArchiveRate = 2.6;

    private ShadeSearch _shade;

    /// <summary>The number of members at the start.</summary>
    [Setting(0, Min = ShadeSearch.LeastPopulation, Automatic = "18 per variable")]
    public partial int Population { get; init; }

    /// <summary>How many generations' successful parameters are remembered.</summary>
    [Setting(UsualMemory, Min = 1, Max = 10_000)]
    public partial int Memory { get; init; }

    /// <summary>The share of the population, best first, that trials are pulled toward.</summary>
    [Setting(UsualBestShare, Min = 0, Max = 1)]
    public partial double BestShare { get; init; }

    /// <summary>How many replaced parents are kept for each member.</summary>
    [Setting(UsualArchiveRate, Min = 0, Max = 10)]
    public partial double ArchiveRate { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        int size = Population > 0
            ? Population
            : workspace.FitPopulation(18.0 * workspace.Dimension, 2 + ArchiveRate, ShadeSearch.LeastPopulation);
        _shade = new ShadeSearch(workspace, size, ArchiveRate, new ShadeMemory(workspace, Memory, cautious: false));
    }

    readonly void IAlgorithm.Start(SearchContext search)
    {
    }

    Batch IAlgorithm.Propose(SearchContext search) => _shade.Propose(search, new ShadeSchedule(BestShare));

    Step IAlgorithm.Accept(SearchContext search) => _shade.Accept(search);
}
