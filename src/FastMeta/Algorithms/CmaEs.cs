namespace FastMeta.Algorithms;

/// <summary>
/// CMA-ES: samples a normal distribution that learns the shape of the valley it is in. It is very good on ill-conditioned
/// problems, and stops when it has converged. It keeps a full matrix, and takes at most 2,000 free variables.
/// </summary>
[Algorithm("cmaes", "CMA-ES", "Hansen and Ostermeier, Evolutionary Computation 9 (2001); active update of Jastrebski and Arnold (2006)")]
public partial struct CmaEs : IAlgorithm, ICmaSettings
{
    private CmaRun _run;

    void IAlgorithm.Reserve(Workspace workspace) => _run = CmaRun.ForOneRun(workspace, Population, separable: false);

    void IAlgorithm.Start(SearchContext search) => _run.BeginFirst(search, _run.Capacity, StepSize);

    readonly Batch IAlgorithm.Propose(SearchContext search) => _run.Propose(search);

    Step IAlgorithm.Accept(SearchContext search) => _run.Accept(search) ? Step.Complete : Step.Converged;
}
