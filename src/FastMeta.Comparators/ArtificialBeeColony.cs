namespace FastMeta.Comparators;

/// <summary>
/// Artificial bee colony: employed bees visit every food source, onlookers favour the rich ones, and a scout replaces an exhausted
/// one.
/// </summary>
/// <remarks>
/// Each visit sees the outcome of those before it, as in the paper. A batch holds as many visits as do not depend on each other.
/// </remarks>
[Algorithm("abc", "Artificial bee colony", "Karaboga and Basturk, Journal of Global Optimization 39 (2007)")]
public partial struct ArtificialBeeColony : IAlgorithm
{
    private Population _members;
    private Population _trials;
    private int[] _visited;
    private long[] _failures;
    private double[] _appeal;
    private int _visits;
    private int _source;
    private int _partner;
    private bool _scouting;

    /// <summary>The number of food sources, which is half the colony.</summary>
    [Setting(50, Min = 2)]
    public partial int Population { get; init; }

    /// <summary>The failed visits after which a source is abandoned.</summary>
    [Setting(0, Min = 0, Automatic = "sources times variables")]
    public partial int Limit { get; init; }

    /// <summary>Whether a visit moves every coordinate, not one. This weaker form matches the hummingbird paper's figures.</summary>
    [Setting(false)]
    public partial bool AllCoordinates { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _members = workspace.StartingPopulation(Population);
        _trials = workspace.Population(Population);
        _visited = workspace.Array<int>(Population);
        _failures = workspace.Array<long>(Population);
        _appeal = workspace.Array<double>(Population);
    }

    readonly void IAlgorithm.Start(SearchContext search) => Array.Clear(_failures);

    Batch IAlgorithm.Propose(SearchContext search)
    {
        if (_scouting)
        {
            search.Sample(_members[_source]);
            return _members.Slice(_source, 1);
        }

        int size = _members.Count, count = 0;
        if (_visits % size == 0)
        {
            _source = -1;
            PlanVisit(search.Random);
        }

        do
        {
            Forage(
                _trials[count],
                _members[_source],
                _members[_partner],
                AllCoordinates,
                search.Random.Index(search.Dimension),
                search.Random);
            _visited[count++] = _source;
            if (++_visits % size == 0)
            {
                break;
            }

            PlanVisit(search.Random);
        }
        while (!_visited.AsSpan(0, count).ContainsAny(_source, _partner));

        _trials.Count = count;
        return _trials;
    }

    Step IAlgorithm.Accept(SearchContext search)
    {
        if (_scouting)
        {
            _failures[_source] = 0;
            _scouting = false;
            return Step.Complete;
        }

        for (int k = 0; k < _trials.Count; k++)
        {
            int i = _visited[k];
            _failures[i] = search.KeepIfBetter(_members, i, _trials, k) ? 0 : _failures[i] + 1;
        }

        if (_visits == _members.Count)
        {
            RateSources(search);
        }

        if (_visits < 2 * _members.Count)
        {
            return Step.Partial;
        }

        _visits = 0;
        _source = MostFailed();
        _scouting = _failures[_source] > (Limit > 0 ? Limit : (long)_members.Count * search.Dimension);
        return _scouting ? Step.Partial : Step.Complete;
    }

    [UpdateRule]
    internal static double Forage([Each] double x, [Each] double other, bool all, int chosen, [Coordinate] int j, [Draw] double u) =>
        all | j == chosen ? x + (Draws.Signed(u) * (x - other)) : x;

    /// <summary>Moves on to the next source: each in turn for the employed bees, and each by its appeal for the onlookers.</summary>
    private void PlanVisit(RandomSource random)
    {
        do
        {
            _source = _source + 1 < _members.Count ? _source + 1 : 0;
        }
        while (_visits >= _members.Count && random.Uniform() >= _appeal[_source]);

        _partner = random.IndexExcept(_members.Count, _source);
    }

    private readonly void RateSources(SearchContext search)
    {
        double richest = Nectar(search.Fitness(_members.Scores[_members.BestIndex()]));
        for (int i = 0; i < _members.Count; i++)
        {
            _appeal[i] = 0.1 + (0.9 * Nectar(search.Fitness(_members.Scores[i])) / richest);
        }

        static double Nectar(double f) => f >= 0 ? 1 / (1 + f) : 1 - f;
    }

    private readonly int MostFailed()
    {
        int most = 0;
        for (int i = 1; i < _failures.Length; i++)
        {
            most = _failures[i] > _failures[most] ? i : most;
        }

        return most;
    }
}
