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

    void IAlgorithm.Reserve(Workspace workspace) =>
        _shade = new ShadeSearch(workspace, Population, LShade.UsualArchiveRate, new ShadeMemory(workspace, LShade.UsualMemory, cautious: false));

    readonly void IAlgorithm.Start(SearchContext search)
    {
    }

    // A constraint couples the variables, so most of them must move together, unless a smooth finish will follow the ridge.
    Batch IAlgorithm.Propose(SearchContext search) => _shade.Propose(search, new ShadeSchedule(LShade.UsualBestShare, search.Constraints > 0 && search.Effort >= 1 ? 0.7 : 0));

    Step IAlgorithm.Accept(SearchContext search) => _shade.Accept(search);
}
