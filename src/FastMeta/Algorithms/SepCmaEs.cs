namespace FastMeta.Algorithms;

/// <summary>
/// <see cref="CmaEs"/> with a diagonal matrix. It learns each variable's scale quickly and suits any number of variables, but
/// cannot follow a rotated valley.
/// </summary>
[Algorithm("sep-cmaes", "sep-CMA-ES", "Ros and Hansen, Parallel Problem Solving from Nature X (2008)")]
public partial struct SepCmaEs : IAlgorithm, ICmaSettings
{
    private CmaRun _run;

    void IAlgorithm.Reserve(Workspace workspace) => _run = CmaRun.ForOneRun(workspace, Population, separable: true);

    void IAlgorithm.Start(SearchContext search) => _run.BeginFirst(search, _run.Capacity, StepSize);

    readonly Batch IAlgorithm.Propose(SearchContext search) => _run.Propose(search);

    Step IAlgorithm.Accept(SearchContext search) => _run.Accept(search) ? Step.Complete : Step.Converged;
}
