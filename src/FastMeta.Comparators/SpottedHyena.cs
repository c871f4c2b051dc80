namespace FastMeta.Comparators;

/// <summary>Spotted hyena optimizer: each hyena sums points drawn around a cluster of the best ones.</summary>
/// <remarks>
/// As in the authors' program, n terms are divided by n + 1, and n may be 0. So it jumps to the origin, and fails when the optimum
/// is elsewhere.
/// </remarks>
[Algorithm("sho", "Spotted hyena optimizer", "Dhiman and Kumar, Advances in Engineering Software 114 (2017)")]
public partial struct SpottedHyena : IAlgorithm
{
    private Population _members;
    private Population _elite;
    private Population _before;

    /// <summary>The number of members.</summary>
    [Setting(50, Min = 2)]
    public partial int Population { get; init; }

    /// <summary>The reach at the start, which falls to 0.</summary>
    [Setting(5.0, Min = 0)]
    public partial double H { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _members = workspace.StartingPopulation(Population);
        _elite = workspace.Population(Population);
        _before = workspace.Population(Population);
    }

    void IAlgorithm.Start(SearchContext search)
    {
        _elite.CopyFrom(_members);
        _elite.Sort();
        _before.Count = 0;
    }

    Batch IAlgorithm.Propose(SearchContext search)
    {
        // The elite lags an iteration behind the hyenas.
        search.KeepBest(_elite, _before);
        _before.CopyFrom(_members);

        double limit = search.Fitness(_elite.Scores[0]) + 0.5 + (0.5 * search.Random.Uniform());
        int cluster = 0;
        while (cluster + 1 < _elite.Count && search.Fitness(_elite.Scores[cluster + 1]) <= limit)
        {
            cluster++;
        }

        double h = H * (1 - search.Tau(_members.Count));
        _members.Points.Clear();
        for (int i = 0; i < _members.Count; i++)
        {
            for (int rank = 0; rank < cluster; rank++)
            {
                Join(_members[i], _members[i], _before[i], _elite[rank], h, 1.0 / (cluster + 1), search.Random);
            }
        }

        return _members;
    }

    readonly Step IAlgorithm.Accept(SearchContext search) => Step.Complete;

    [UpdateRule]
    internal static double Join(
        [Each] double sum, [Each] double x, [Each] double leader, double h, double weight, [Draw] double u1, [Draw] double u2) =>
        sum + (weight * GreyWolf.Encircle(x, leader, h, u1, u2));
}
