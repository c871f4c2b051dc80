namespace FastMeta.Comparators;

/// <summary>
/// ACO-R: each ant samples a normal distribution around one member of a sorted archive, as wide as the archive's spread about it.
/// </summary>
/// <remarks>More ants fill more SIMD lanes, but search far worse.</remarks>
[Algorithm("aco", "Ant colony for continuous domains", "Socha and Dorigo, European Journal of Operational Research 185 (2008)")]
public partial struct AntColony : IAlgorithm
{
    private Population _members;
    private Population _trials;
    private double[] _runningWeights;
    private Row _spread;

    /// <summary>The size of the archive.</summary>
    [Setting(50, Min = 2)]
    public partial int Population { get; init; }

    /// <summary>The points sampled in each iteration.</summary>
    [Setting(2, Min = 1)]
    public partial int Ants { get; init; }

    /// <summary>How far down the ranks guides are drawn, as a share of the archive. At the default it is always the best.</summary>
    [Setting(1e-4, Min = 1e-12)]
    public partial double Q { get; init; }

    /// <summary>The width of the sampling, as a multiple of the spread.</summary>
    [Setting(0.85, Min = 0)]
    public partial double Xi { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _members = workspace.StartingPopulation(Population);
        _trials = workspace.Population(Ants);
        _runningWeights = workspace.Array<double>(Population);
        _spread = workspace.Row();
    }

    void IAlgorithm.Start(SearchContext search)
    {
        _members.Sort();
        double sum = 0;
        for (int rank = 0; rank < _members.Count; rank++)
        {
            double z = rank / (Q * _members.Count);
            _runningWeights[rank] = sum += KernelMath.Exp(-0.5 * z * z);
        }
    }

    Batch IAlgorithm.Propose(SearchContext search)
    {
        for (int ant = 0, measured = -1; ant < _trials.Count; ant++)
        {
            int guide = search.Random.Roulette(_runningWeights);
            if (guide != measured)
            {
                Spread(_spread, _members[guide], _members.Points, _members.Count);
                measured = guide;
            }

            Sample(_trials[ant], _members[guide], _spread, Xi, search.Random);
        }

        return _trials;
    }

    Step IAlgorithm.Accept(SearchContext search)
    {
        search.KeepBest(_members, _trials);
        return Step.Complete;
    }

    /// <summary>The mean distance from the guide to the archive's other members.</summary>
    [UpdateRule]
    internal static double Spread([Each] double guide, Rows archive, int count, [Coordinate] int j)
    {
        double sum = 0;
        for (int k = 0; k < count; k++)
        {
            sum += Math.Abs(archive[k, j] - guide);
        }

        return sum / (count - 1);
    }

    [UpdateRule]
    internal static double Sample([Each] double guide, [Each] double spread, double xi, [Draw(Distribution.Normal)] double z) =>
        guide + (z * xi * spread);
}
