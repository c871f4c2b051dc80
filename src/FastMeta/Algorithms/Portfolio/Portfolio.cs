using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>The methods that <see cref="Auto"/> chooses from. It runs one at a time, and ends a run that has nothing more to give.</summary>
[AlgorithmState]
internal partial struct Portfolio
{
    private const int MostMembersPerVariable = 30;

    // Values that differ by this share of their size are a few dozen roundings apart.
    private const double Rounding = 1e-14;

    // A run is given up when the record is this many times further ahead than its members are apart.
    private const double HopelessSpreads = 100;

    private readonly Stage<DifferentialEvolution>? _classic;
    private readonly Stage<ShadeStage> _shade;
    private readonly Stage<LSrtde>? _srtde;
    private readonly Stage<CmaStage> _cma;
    private readonly Stage<LocalFinish> _finish;
    private readonly Row _start;
    private readonly int _population;
    private Stage _running;
    private Score _recordScore = Score.Worst;
    private bool _hasRecord;

    /// <param name="workspace">Gives the storage.</param>
    /// <param name="population">The size of every run of differential evolution, or 0 to take the size that is asked for.</param>
    public Portfolio(Workspace workspace, int population)
    {
        int Size(double wanted) => population > 0 ? population : workspace.FitPopulation(wanted, rowsPerMember: 12, ShadeSearch.LeastPopulation);
        int most = Size(MostMembersPerVariable * workspace.Dimension);
        if (workspace.Search.Constraints > 0)
        {
            // Long steps of a fixed length keep moving along a narrow feasible ridge, where adapted ones shrink and stall.
            _classic = workspace.Stage(new DifferentialEvolution { Population = Size(Math.Max(20, 5 * workspace.Dimension)), F = 0.8, CR = 0.95 });
        }
        else
        {
            _srtde = workspace.Stage(new LSrtde { Population = most });
        }

        _shade = workspace.Stage(new ShadeStage { Population = most });
        _running = _cma = workspace.Stage(default(CmaStage));
        _finish = workspace.Stage(default(LocalFinish));
        (_start, Record, _population) = (workspace.Row(), workspace.Row(), population);
        workspace.PromiseToStayInBounds();
    }

    /// <summary>The best point of the runs that have ended, with no equality relaxed.</summary>
    public Row Record { get; }

    /// <summary>The best point of the latest run.</summary>
    public readonly Row LatestBest => _running.Context.Best;

    public readonly bool IsFinishing => _running == _finish;

    /// <summary>Whether the run that ended last found the <see cref="Record"/>.</summary>
    public bool HasSetRecord { readonly get; private set; }

    public readonly Row Anywhere(SearchContext search)
    {
        search.Sample(_start);
        return _start;
    }

    public readonly Row Middle(SearchContext search)
    {
        BoxRules.Middle(_start, search.Lower, search.Upper);
        return _start;
    }

    public void Classic(double evaluations, Row? start, double radius) => Begin(_classic!, evaluations, start, radius);

    public void Shade(double evaluations, double population, double leastCrossover, Row? start, double radius)
    {
        Begin(_shade, evaluations, start, radius);
        _shade.Algorithm.Prepare(Members(population), leastCrossover);
    }

    public void Srtde(double evaluations, double population, Row? start, double radius)
    {
        Begin(_srtde!, evaluations, start, radius);
        _srtde!.Algorithm.Resize(Members(population));
    }

    /// <summary>The population is at least the usual one for the dimension.</summary>
    public void Cma(double evaluations, Row? start, double radius, double population = 0)
    {
        Begin(_cma, evaluations, start, radius);
        _cma.Algorithm.Resize((int)population);
    }

    public void Finish(double evaluations, Row start) => Begin(_finish, evaluations, start, radius: 1);

    public readonly Batch Propose(SearchContext search)
    {
        Batch batch = _running.Propose();
        search.Current = _running.Context.Current;
        return batch;
    }

    /// <summary>Passes the scores on. The answer is <see cref="Step.Converged"/> when the run has ended.</summary>
    public Step Accept()
    {
        Step step = _running.Accept();
        if (step == Step.Partial || (step == Step.Complete && (IsFinishing || !IsExhausted())))
        {
            return step;
        }

        Score score = _running.Context.BestScore;
        HasSetRecord = !_hasRecord || score.Violation < _recordScore.Violation || (score.Violation == _recordScore.Violation && score.Value < _recordScore.Value);
        if (HasSetRecord)
        {
            LatestBest.CopyTo(Record);
            (_recordScore, _hasRecord) = (score, true);
        }

        return Step.Converged;
    }

    /// <summary>Whether the members agree to rounding, or differ by far too little to catch up with the record.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly bool IsExhausted()
    {
        // With equalities, CMA-ES restarts by itself.
        SearchContext run = _running.Context;
        if (_running == _cma && run.Equalities > 0)
        {
            return false;
        }

        ReadOnlySpan<Score> scores = run.Current!.Scores;
        Score first = scores[0];
        double behind = first.Violation == 0 && _recordScore.Violation == 0 ? run.BestScore.Value - _recordScore.Value : 0;
        double tolerance = Math.Max(Rounding * Math.Abs(first.Value), behind / HopelessSpreads);
        foreach (Score score in scores)
        {
            if (!AreClose(score.Value, first.Value, tolerance) || !AreClose(score.Violation, first.Violation, Rounding * first.Violation))
            {
                return false;
            }
        }

        return true;
    }

    private static bool AreClose(double a, double b, double tolerance) => a == b || Math.Abs(a - b) < tolerance;

    private readonly int Members(double wanted) => _population > 0 ? _population : (int)wanted;

    private void Begin(Stage stage, double evaluations, Row? start, double radius) => (_running = stage).Start((long)Math.Max(1, evaluations), start, radius);
}
