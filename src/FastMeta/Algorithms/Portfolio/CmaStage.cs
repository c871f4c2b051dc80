namespace FastMeta.Algorithms;

/// <summary>One run of CMA-ES for <see cref="Auto"/>, which chooses its population anew each time.</summary>
[Algorithm("cma-stage", "CMA-ES inside auto", "Hansen and Ostermeier, Evolutionary Computation 9 (2001)")]
internal partial struct CmaStage : IAlgorithm
{
    // Above this the full matrix takes longer to learn than most budgets allow.
    private const int LargestFullDimension = 100;
    private const int LargestGrowth = 64;
    private const double StepSize = 0.2;

    private CmaRun _run;
    private int _size;

    /// <summary>Sets the population of the run that was just started.</summary>
    public void Resize(int population) => _size = Math.Max(_size, population);

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _size = CmaRun.FirstPopulation(workspace, setting: 0);
        int most = workspace.FitPopulation(LargestGrowth * _size, rowsPerMember: 12, _size);
        _run = new CmaRun(workspace, _size, most, separable: workspace.Dimension > LargestFullDimension);
    }

    void IAlgorithm.Start(SearchContext search) => _run.BeginFirst(search, _size, StepSize);

    readonly Batch IAlgorithm.Propose(SearchContext search) => _run.Propose(search);

    Step IAlgorithm.Accept(SearchContext search)
    {
        if (_run.Accept(search))
        {
            return Step.Complete;
        }

        if (search.Equalities == 0)
        {
            return Step.Converged;
        }

        // A new stage would relax the equalities all over again, and converge far from them as this run may have.
        _size = Math.Min(2 * _size, _run.Capacity);
        _run.Begin(search, _size, StepSize);
        return Step.Complete;
    }
}
