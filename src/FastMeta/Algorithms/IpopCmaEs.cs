namespace FastMeta.Algorithms;

/// <summary>
/// <see cref="CmaEs"/> that restarts with twice the population each time it has converged, up to 512 times the first one.
/// Larger populations see past more local minima.
/// </summary>
[Algorithm("ipop-cmaes", "IPOP-CMA-ES", "Auger and Hansen, IEEE Congress on Evolutionary Computation (2005)")]
public partial struct IpopCmaEs : IAlgorithm
{
    private CmaRun _run;
    private int _size;

    /// <summary>The samples in each generation of the first run.</summary>
    [Setting(0, Min = CmaRun.LeastPopulation, Automatic = "4 + 3 ln(D)")]
    public partial int Population { get; init; }

    /// <summary>The first standard deviation, in box widths.</summary>
    [Setting(0.2, Min = 1e-12, Max = 1)]
    public partial double StepSize { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _size = CmaRun.FirstPopulation(workspace, Population);
        _run = CmaRun.ForRestarts(workspace, _size);
    }

    void IAlgorithm.Start(SearchContext search) => _run.BeginFirst(search, _size, StepSize);

    readonly Batch IAlgorithm.Propose(SearchContext search) => _run.Propose(search);

    Step IAlgorithm.Accept(SearchContext search)
    {
        if (!_run.Accept(search))
        {
            _size = Math.Min(2 * _size, _run.Capacity);
            _run.Begin(search, _size, StepSize);
        }

        return Step.Complete;
    }
}
