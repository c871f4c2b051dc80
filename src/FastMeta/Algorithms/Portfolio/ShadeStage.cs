namespace FastMeta.Algorithms;

/// <summary>One run of L-SHADE for <see cref="Auto"/>, which chooses its population anew each time.</summary>
[Algorithm("shade-stage", "L-SHADE inside auto", "Tanabe and Fukunaga, IEEE Congress on Evolutionary Computation (2014)")]
internal partial struct ShadeStage : IAlgorithm
{
    private ShadeSearch _shade;
    private double _leastCrossover;

    /// <summary>The population to reserve for.</summary>
    [Setting(ShadeSearch.LeastPopulation, Min = ShadeSearch.LeastPopulation)]
    public partial int Population { get; init; }

    /// <summary>Sets the population, and a floor on the crossover rate, for the run that was just started.</summary>
    public void Prepare(int population, double leastCrossover) => (_shade.FirstSize, _leastCrossover) = (population, leastCrossover);

    void IAlgorithm.Reserve(Workspace workspace) =>
        _shade = new ShadeSearch(workspace, Population, LShade.UsualArchiveRate, new ShadeMemory(workspace, LShade.UsualMemory, cautious: false));

    readonly void IAlgorithm.Start(SearchContext search)
    {
    }

    Batch IAlgorithm.Propose(SearchContext search) => _shade.Propose(search, new ShadeSchedule(LShade.UsualBestShare, _leastCrossover));

    Step IAlgorithm.Accept(SearchContext search) => _shade.Accept(search);
}
