namespace FastMeta.Algorithms;

/// <summary>One run of L-SHADE for <see cref="Auto"/>, which chooses its population anew each time.</summary>
[Algorithm("shade-stage", "L-SHADE inside auto", "Tanabe and Fukunaga, IEEE Congress on Evolutionary Computation (2014)")]
internal partial struct ShadeStage : IAlgorithm
{
    private ShadeSearch _shade;

    /// <summary>The population to reserve for.</summary>
    [Setting(ShadeSearch.LeastPopulation, Min = ShadeSearch.LeastPopulation)]
    public partial int Population { get; init; }

    /// <summary>Sets the population of the run that was just started.</summary>
    public void Resize(int population) => _shade.FirstSize = population;

    void IAlgorithm.Reserve(Workspace workspace)
    {
        var memory = new ShadeMemory(workspace, LShade.UsualMemory, cautious: false);
        _shade = new ShadeSearch(workspace, Population, LShade.UsualArchiveRate, memory);
    }

    readonly void IAlgorithm.Start(SearchContext search)
    {
    }

    Batch IAlgorithm.Propose(SearchContext search)
    {
        // A constraint couples the variables, so most of them must move together, unless a smooth finish will follow the ridge.
        bool followsRidges = search.Constraints > 0 && search.Effort >= Efforts.Usual;
        return _shade.Propose(search, new ShadeSchedule(LShade.UsualBestShare, LeastCrossover: followsRidges ? 0.7 : 0));
    }

    Step IAlgorithm.Accept(SearchContext search) => _shade.Accept(search);
}
