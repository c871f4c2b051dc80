namespace FastMeta.Algorithms;

/// <summary>
/// The default algorithm. It shares the budget between differential evolution, CMA-ES and a quasi-Newton finish, sizes them
/// by the dimension and the budget, and restarts when they have converged.
/// </summary>
[Algorithm("auto", "Automatic", "FastMeta")]
public partial struct Auto : IAlgorithm
{
    private Stage<Jso> _jso;
    private Stage<CmaStage> _cma;
    private Stage<LocalFinish> _finish;
    private Stage _stage;
    private int _round;

    /// <summary>The members that each run of differential evolution begins with.</summary>
    [Setting(0, Min = ShadeSearch.LeastPopulation, Automatic = "by dimension and budget")]
    public partial int Population { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        int size = Population > 0 ? Population : workspace.FitPopulation(20.0 * workspace.Dimension, rowsPerMember: 12, ShadeSearch.LeastPopulation);
        _jso = workspace.Stage(new Jso { Population = size });
        _cma = workspace.Stage(default(CmaStage));
        _finish = workspace.Stage(default(LocalFinish));
        workspace.PromiseToStayInBounds();
    }

    void IAlgorithm.Start(SearchContext search) => Evolve(search, search.StartPoint);

    readonly Batch IAlgorithm.Propose(SearchContext search)
    {
        Batch batch = _stage.Propose();
        search.Current = _stage.Context.Current;
        return batch;
    }

    Step IAlgorithm.Accept(SearchContext search)
    {
        Step step = _stage.Accept();
        if (step != Step.Converged)
        {
            return step;
        }

        if (_stage != _finish)
        {
            _finish.Start(start: _stage.Context.Best);
            _stage = _finish;
        }
        else if (++_round % 4 == 0)
        {
            Evolve(search, null);
        }
        else
        {
            (_stage = _cma).Start(Math.Max(1, search.Remaining * 9 / 10));
        }

        return Step.Complete;
    }

    private void Evolve(SearchContext search, Row? start)
    {
        long allowance = Math.Max(1, search.Remaining * 6 / 10);
        (_stage = _jso).Start(allowance, start, start is null ? 1 : search.StartRadius);
        double decades = Math.Max(0, KernelMath.Log10(allowance / (double)search.Dimension) - 2);
        _jso.Algorithm.Resize(Population > 0 ? Population : (int)Math.Max(10, search.Dimension * (2 + (5.756 * KernelMath.Pow(decades, 1.609)))));
    }
}
