namespace FastMeta.Algorithms;

/// <summary>One run of CMA-ES for <see cref="Auto"/>, which chooses its population anew each time.</summary>
[Algorithm("cma-stage", "CMA-ES inside auto", "Hansen and Ostermeier, Evolutionary Computation 9 (2001)")]
internal partial struct CmaStage : IAlgorithm
{
    // Above this the full matrix takes longer to learn than most budgets allow.
    private const int LargestFullDimension = 100;
    private const int LargestGrowth = 64, LeastGenerations = 20;
    private const double StepSize = 0.2;

    private CmaRun _run;
    private int _size;

    /// <summary>The centre of the distribution, before it is folded into the box.</summary>
    public readonly Row Mean => _run.Mean;

    /// <summary>Doubles the population from the next generation on, and lengthens the steps, so that differences of value stand out from noise.</summary>
    public void Broaden(SearchContext search)
    {
        Double(search);
        _run.ScaleSteps(2);
    }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _size = CmaRates.DefaultPopulation(workspace.Dimension);
        double useful = (workspace.Search.Options.Horizon / LeastGenerations) + _size + Row.Block;
        int most = workspace.FitPopulation(Math.Min(LargestGrowth * _size, useful), rowsPerMember: 12, CmaRun.LeastPopulation);
        _run = new CmaRun(workspace, Math.Min(_size, Row.Block), most, separable: workspace.Dimension > LargestFullDimension);
    }

    void IAlgorithm.Start(SearchContext search)
    {
        // A larger population must leave enough generations to converge.
        _size = (int)Math.Max(_size, Math.Min(search.Effort * _size, search.Remaining / (90 + (4.5 * search.Dimension))));
        _run.BeginFirst(search, WholeBatches(search), StepSize);
    }

    Batch IAlgorithm.Propose(SearchContext search)
    {
        _run.Resize(search, WholeBatches(search));
        return _run.Propose(search);
    }

    Step IAlgorithm.Accept(SearchContext search)
    {
        if (_run.Accept(search))
        {
            return Step.Complete;
        }

        if (search.Equalities == 0 || search.Answer.IsNoisy)
        {
            return Step.Converged;
        }

        // A new stage would relax the equalities all over again, and converge far from them as this run may have.
        Double(search);
        _run.Begin(search, WholeBatches(search), StepSize);
        return Step.Complete;
    }

    private void Double(SearchContext search) =>
        _size = (int)Math.Max(_size, Math.Min(2 * Math.Min(_size, _run.Capacity), search.Outermost.Remaining / LeastGenerations));

    /// <summary>The nearest size that fills its batches.</summary>
    private readonly int WholeBatches(SearchContext search) => search.RoundUp(Math.Max(CmaRun.LeastPopulation, _size - (search.Grain / 2)));
}
