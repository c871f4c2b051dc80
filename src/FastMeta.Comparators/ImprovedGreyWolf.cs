namespace FastMeta.Comparators;

/// <summary>
/// The grey wolf with dimension-learning hunting: each wolf also tries a point learnt from its neighbours, and keeps the best.
/// Drawn to the origin.
/// </summary>
[Algorithm("igwo", "Improved grey wolf optimizer", "Nadimi-Shahraki, Taghian and Mirjalili, Expert Systems with Applications 166 (2021)")]
public partial struct ImprovedGreyWolf : IAlgorithm
{
    private Population _members;
    private Population _leaders;
    private Population _trials;
    private int[] _partners;
    private int[] _neighbours;

    /// <summary>The number of members.</summary>
    [Setting(50, Min = 2)]
    public partial int Population { get; init; }

    /// <summary>The reach at the start, which falls to 0.</summary>
    [Setting(2.0, Min = 0)]
    public partial double A { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _members = workspace.StartingPopulation(Population);
        _leaders = workspace.Population(3);
        _trials = workspace.Population(2 * Population);
        _partners = workspace.Array<int>(Population);
        _neighbours = workspace.Array<int>(Population);
    }

    readonly void IAlgorithm.Start(SearchContext search) => _leaders.Count = 0;

    Batch IAlgorithm.Propose(SearchContext search)
    {
        int size = _members.Count;
        double a = A * (1 - search.Tau0(size, evaluationsPerMember: 2));
        search.UpdateLeaders(_leaders, _members);
        search.Random.Permute(_partners);
        for (int i = 0; i < size; i++)
        {
            Row x = _members[i], hunted = _trials[i], learnt = _trials[size + i];
            GreyWolf.Hunt(hunted, x, _leaders.Leader(0), _leaders.Leader(1), _leaders.Leader(2), a, search.Random);
            Geometry.Midpoint(hunted, hunted, x, search.Lower, search.Upper);

            int count = FindNeighbours(x, Geometry.SquaredDistance(hunted, x));
            Learn(learnt, x, _members[_partners[i]], _members.Points, _neighbours, count, search.Random);
            Geometry.Midpoint(learnt, learnt, x, search.Lower, search.Upper);
        }

        return _trials;
    }

    Step IAlgorithm.Accept(SearchContext search)
    {
        for (int i = 0, size = _members.Count; i < size; i++)
        {
            search.KeepIfBetter(_members, i, _trials, search.Better(_trials.Scores[i], _trials.Scores[size + i]) ? i : size + i);
        }

        return Step.Complete;
    }

    /// <summary>Each coordinate learns from a neighbour of its own.</summary>
    [UpdateRule]
    internal static double Learn(
        [Each] double x, [Each] double partner, Rows pack, int[] neighbours, int count, [Coordinate] int j, [Draw] double pick, [Draw] double u) =>
        x + (u * (pack[neighbours[(int)(pick * count)], j] - partner));

    /// <summary>Lists the wolves within a distance of x, its own among them, and returns how many there are.</summary>
    private readonly int FindNeighbours(Row x, double squaredRadius)
    {
        int count = 0;
        for (int k = 0; k < _members.Count; k++)
        {
            _neighbours[count] = k;
            count += Geometry.SquaredDistance(_members[k], x) > squaredRadius ? 0 : 1;
        }

        return count;
    }
}
