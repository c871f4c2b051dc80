namespace FastMeta.Algorithms;

/// <summary>
/// The search of a noisy objective. CMA-ES sees only ranks, so outliers do not mislead it, and its population doubles whenever noise
/// hides its progress. The answer is the centre of its samples, whose value is measured afresh now and then, and at length in the end.
/// </summary>
[AlgorithmState]
internal partial struct NoisySearch
{
    // Measurements on the way take one evaluation in so many, so that a run that is broken off has a recent answer.
    private const int MeasuringPeriod = 40;

    private readonly Stage<CmaStage> _cma;
    private readonly Stage? _sqp;
    private readonly Population _copies;
    private readonly Row _fallback;
    private Trend _trend;
    private long _nextMeasurement;
    private bool _isMeasuring;
    private bool _wasRefused;
    private bool _isFinal;
    private bool _isProjecting;
    private bool _isProjected;

    /// <param name="workspace">Gives the storage.</param>
    /// <param name="cma">Searches.</param>
    /// <param name="sqp">If there is one, moves the last estimate onto the constraints, which a mean of samples may miss.</param>
    public NoisySearch(Workspace workspace, Stage<CmaStage> cma, Stage? sqp)
    {
        _cma = cma;
        _sqp = sqp;
        _copies = workspace.Population(workspace.Search.BatchSize ?? Row.Block);
        _copies.MeasuresAnswer = true;
        _fallback = workspace.Row();
        _trend = new Trend(workspace);
        workspace.HandlesNoise = true;
    }

    public void Start(SearchContext search, ref Mixer mixer)
    {
        search.Answer.Begin(isNoisy: true);
        mixer.AllowRepeats();
        search.Grain = search.BatchSize ?? 1;

        // What was found before the noise showed is worth keeping only if that took a while.
        bool isLate = search.Evaluations > search.Budget / 4;
        BoxRules.Middle(_fallback, search.Lower, search.Upper);
        Row first = isLate ? search.Best : search.StartPoint ?? _fallback;
        first.CopyTo(_fallback);
        _trend.Start(_fallback);
        _nextMeasurement = search.Evaluations == 0 && search.StartPoint is null ? MeasuringPeriod : 0;
        double givenRadius = search.StartPoint is null ? 1 : search.StartRadius;
        BeginRun(search, _fallback, isLate ? 0.05 : givenRadius);
    }

    public Batch Propose(SearchContext search, ref Mixer mixer)
    {
        long searching = search.Remaining - FinalLength(search);
        if (IsProjecting(search, searching))
        {
            mixer.Clear();
            mixer.Take(search, _sqp!);
            return mixer.Close(search);
        }

        searching = _isProjected ? 0 : searching;
        bool isConfirming = search.Answer.MayHaveReachedTarget;
        _isMeasuring = searching <= 0 || isConfirming || search.Evaluations >= _nextMeasurement;
        if (!_isMeasuring)
        {
            _isFinal = false;
            mixer.Clear((int)Math.Min(int.MaxValue, searching + search.Grain - 1));
            mixer.Take(search, _cma);
            return mixer.Close(search);
        }

        Row point = PointToMeasure(search, isConfirming);
        _copies.Count = search.BatchSize ?? (_isFinal || isConfirming ? _copies.Capacity : 1);
        for (int k = 0; k < _copies.Count; k++)
        {
            point.CopyTo(_copies[k]);
        }

        _isFinal = searching <= 0;
        return search.Current = _copies;
    }

    public Step Accept(SearchContext search, ref Mixer mixer)
    {
        if (_isProjecting)
        {
            _isProjected = mixer.Deliver(search, 0, out _) == Step.Converged;
            _isProjecting = !_isProjected;
            _sqp!.Context.Best.CopyTo(_trend.Estimate);
            _wasRefused = false;
            return Step.Partial;
        }

        if (_isMeasuring)
        {
            _wasRefused = !_wasRefused && !_copies[0].Span.SequenceEqual(search.Answer.Point.Span);
            _nextMeasurement = _wasRefused ? 0 : search.Evaluations + (MeasuringPeriod * search.Grain);
            return Step.Complete;
        }

        Step step = mixer.Deliver(search, 0, out _);
        if (step == Step.Partial)
        {
            return step;
        }

        Population samples = _cma.Context.Current!;
        search.Current = samples;
        if (step == Step.Converged)
        {
            _trend.EndRun();
            BeginRun(search, start: null, radius: 1);
            search.Current = null;
            return Step.Complete;
        }

        samples[samples.Ranks[0]].CopyTo(_fallback);
        if (_trend.HasStalled(_cma.Context, samples, _cma.Algorithm.Mean))
        {
            _cma.Algorithm.Broaden(search);
        }

        return Step.Complete;
    }

    private readonly Row PointToMeasure(SearchContext search, bool isConfirming)
    {
        if (isConfirming || (_isFinal && !_wasRefused))
        {
            return search.Answer.Point;
        }

        // The engine refuses a point that misses the constraints by more than the last answer did.
        return _wasRefused ? _fallback : _trend.Estimate;
    }

    /// <summary>Begins the projection when the search has just enough evaluations left for it, and forgets it if the budget grows.</summary>
    private bool IsProjecting(SearchContext search, long searching)
    {
        long length = Math.Min(6L * (search.Dimension + 2), search.Budget / 5);
        bool isDue = searching <= length + _cma.Pending.Count;
        _isProjected &= isDue;
        if (_sqp is not null && isDue && !_isProjected && !_isProjecting && searching > 0)
        {
            _sqp.Start(length, _trend.Estimate, effort: Efforts.Least);
            _isProjecting = true;
        }

        return _isProjecting;
    }

    /// <summary>About 20 evaluations, and more where they are plenty.</summary>
    private static long FinalLength(SearchContext search)
    {
        long usual = Math.Clamp(search.Budget / 5, 2, 20);
        long ample = Math.Min(search.Budget / (search.IsTimed ? 30 : 100), 100_000);
        return search.RoundUp((int)Math.Max(usual, ample));
    }

    private readonly void BeginRun(SearchContext search, Row? start, double radius)
    {
        int generations = 25 * search.Dimension;
        double effort = Math.Max(2.7, search.Remaining / (generations * CmaRates.DefaultPopulation(search.Dimension)));
        _cma.Start(long.MaxValue, start, radius, effort);
    }
}
