namespace FastMeta.Comparators;

/// <summary>Slime mould algorithm: a coordinate of a poor member moves near the best point, and one of a good member contracts.</summary>
/// <remarks>Drawn to the origin, which is where coordinates contract to.</remarks>
[Algorithm("sma", "Slime mould algorithm", "Li, Chen, Wang, Heidari and Mirjalili, Future Generation Computer Systems 111 (2020)")]
public partial struct SlimeMould : IAlgorithm
{
    private Population _members;
    private double[] _weights;

    /// <summary>The number of members.</summary>
    [Setting(50, Min = 2)]
    public partial int Population { get; init; }

    /// <summary>The chance that a member starts again at a uniform point.</summary>
    [Setting(0.03, Min = 0, Max = 1)]
    public partial double Z { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _members = workspace.StartingPopulation(Population);
        _weights = workspace.Array<double>(Population);
    }

    readonly void IAlgorithm.Start(SearchContext search)
    {
    }

    Batch IAlgorithm.Propose(SearchContext search)
    {
        Weigh(search);
        double b = 1 - search.Tau(_members.Count), a = KernelMath.Atanh(b), best = search.Fitness(search.BestScore);
        for (int i = 0; i < _members.Count; i++)
        {
            if (search.Random.Uniform() < Z)
            {
                search.Sample(_members[i]);
            }
            else
            {
                double chance = KernelMath.Tanh(Math.Abs(search.Fitness(_members.Scores[i]) - best));
                Grow(_members[i], _members[i], search.Best, _members.Points, _members.Count, chance, _weights[i], a, b, search.Random);
            }
        }

        return _members;
    }

    readonly Step IAlgorithm.Accept(SearchContext search) => Step.Complete;

    [UpdateRule]
    internal static double Grow(
        [Each] double x, [Each] double best, Rows mould, int count, double chance, double weight, double a, double b, [Coordinate] int j,
        [Draw] double u, [Draw] double swing, [Draw] double vein, [Draw] double first, [Draw] double second)
    {
        if (u >= chance)
        {
            return b * Draws.Signed(swing) * x;
        }

        double difference = ((1 + (vein * weight)) * mould[(int)(first * count), j]) - mould[(int)(second * count), j];
        return best + (a * Draws.Signed(swing) * difference);
    }

    /// <summary>Weights grow with a member's distance from the best value, and are negative in the worse half.</summary>
    private readonly void Weigh(SearchContext search)
    {
        ReadOnlySpan<int> ranks = _members.Rank();
        double best = search.Fitness(_members.Scores[ranks[0]]), range = search.Fitness(_members.Scores[ranks[^1]]) - best;
        for (int rank = 0; rank < ranks.Length; rank++)
        {
            double weight = range > 0 ? KernelMath.Log10(1 + ((search.Fitness(_members.Scores[ranks[rank]]) - best) / range)) : 0;
            _weights[ranks[rank]] = rank < ranks.Length / 2 ? weight : -weight;
        }
    }
}
