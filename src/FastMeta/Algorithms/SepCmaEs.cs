namespace FastMeta.Algorithms;

/// <summary>
/// <see cref="CmaEs"/> with a diagonal matrix. It learns each variable's scale quickly and suits any number of variables, but
/// cannot follow a rotated valley.
/// </summary>
[Algorithm("sep-cmaes", "sep-CMA-ES", "Ros and Hansen, Parallel Problem Solving from Nature X (2008)")]
public partial struct SepCmaEs : IAlgorithm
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
        _run = new CmaRun(workspace, size, size, separable: true);
    }

    void IAlgorithm.Start(SearchContext search) => _run.BeginFirst(search, _run.Capacity, StepSize);

    readonly Batch IAlgorithm.Propose(SearchContext search) => _run.Propose(search);

    Step IAlgorithm.Accept(SearchContext search) => _run.Accept(search) ? Step.Complete : Step.Converged;
}
