namespace FastMeta.Algorithms;

/// <summary>
/// <see cref="CmaEs"/> with two kinds of restart that share the budget evenly: ever larger populations, as in
/// <see cref="IpopCmaEs"/>, and small local runs of random size.
/// </summary>
[Algorithm("bipop-cmaes", "BIPOP-CMA-ES", "Hansen, GECCO workshop on Black-Box Optimization Benchmarking (2009)")]
public partial struct BipopCmaEs : IAlgorithm
{
    private CmaRun _run;
    private int _firstSize;
    private int _largeSize;
    private long _spentOnSmall;
    private long _spentOnLarge;
    private long _runStart;
    private bool _isLarge;

    /// <summary>The samples in each generation of the first run.</summary>
    [Setting(0, Min = CmaRun.LeastPopulation, Automatic = "4 + 3 ln(D)")]
    public partial int Population { get; init; }

    /// <summary>The first standard deviation, in box widths.</summary>
    [Setting(0.2, Min = 1e-12, Max = 1)]
    public partial double StepSize { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _firstSize = _largeSize = CmaRun.FirstPopulation(workspace, Population);
        _run = CmaRun.ForRestarts(workspace, _firstSize);
    }

    void IAlgorithm.Start(SearchContext search) => _run.BeginFirst(search, _firstSize, StepSize);

    readonly Batch IAlgorithm.Propose(SearchContext search) => _run.Propose(search);

    Step IAlgorithm.Accept(SearchContext search)
    {
        long spent = search.Evaluations - _runStart;
        bool overdue = !_isLarge && _spentOnLarge > 0 && spent >= _spentOnLarge / 2;
        if (!_run.Accept(search) || overdue)
        {
            (_isLarge ? ref _spentOnLarge : ref _spentOnSmall) += spent;
            Restart(search);
        }

        return Step.Complete;
    }

    private void Restart(SearchContext search)
    {
        _runStart = search.Evaluations;
        _isLarge = _spentOnSmall >= _spentOnLarge;
        if (_isLarge)
        {
            _largeSize = Math.Min(2 * _largeSize, _run.Capacity);
            _run.Begin(search, _largeSize, StepSize);
        }
        else
        {
            double u = search.Random.Uniform();
            int size = Math.Max(_firstSize, (int)(_firstSize * KernelMath.Pow(_largeSize / (double)_firstSize, u * u)));
            _run.Begin(search, size, StepSize * KernelMath.Exp10(-2 * search.Random.Uniform()));
        }
    }
}
