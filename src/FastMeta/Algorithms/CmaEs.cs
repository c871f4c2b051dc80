namespace FastMeta.Algorithms;

/// <summary>
/// CMA-ES: samples a normal distribution that learns the shape of the valley it is in. It is very good on ill-conditioned
/// problems, and stops when it has converged. It keeps a full matrix, and takes at most 2,000 free variables.
/// </summary>
[Algorithm("cmaes", "CMA-ES", "Hansen and Ostermeier, Evolutionary Computation 9 (2001); active update of Jastrebski and Arnold (2006)")]
public partial struct CmaEs : IAlgorithm
{
    private CmaRun _run;

    /// <summary>The samples in each generation.</summary>
    [Setting(0, Min = CmaRun.LeastPopulation, Automatic = "4 + 3 ln(D)")]
    public partial int Population { get; init; }

    /// <summary>The first standard deviation, in box widths.</summary>
    [Setting(0.2, Min = 1e-12, Max = 1)]
    public partial double StepSize { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        int size = CmaRun.FirstPopulation(workspace, Population);
        _run = new CmaRun(workspace, size, size, separable: false);
    }

    void IAlgorithm.Start(SearchContext search) => _run.BeginFirst(search, _run.Capacity, StepSize);

    readonly Batch IAlgorithm.Propose(SearchContext search) => _run.Propose(search);

    Step IAlgorithm.Accept(SearchContext search) => _run.Accept(search) ? Step.Complete : Step.Converged;
}
