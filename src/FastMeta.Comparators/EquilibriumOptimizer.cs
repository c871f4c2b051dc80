namespace FastMeta.Comparators;

/// <summary>
/// Equilibrium optimizer: each particle relaxes toward one of four leaders or their mean, and keeps the move unless it is worse.
/// Drawn to the origin.
/// </summary>
[Algorithm("eo", "Equilibrium optimizer", "Faramarzi, Heidarinejad, Stephens and Mirjalili, Knowledge-Based Systems 191 (2020)")]
public partial struct EquilibriumOptimizer : IAlgorithm
{
    private const int Leaders = 4;

    private Population _members;
    private Population _trials;
    private Population _leaders;
    private Rows _pool;

    /// <summary>The number of members.</summary>
    [Setting(50, Min = 1)]
    public partial int Population { get; init; }

    /// <summary>The weight of exploration.</summary>
    [Setting(2.0, Min = 0)]
    public partial double A1 { get; init; }

    /// <summary>The weight of exploitation.</summary>
    [Setting(1.0, Min = 0)]
    public partial double A2 { get; init; }

    /// <summary>The generation probability: the chance that a move has no generation term.</summary>
    [Setting(0.5, Min = 0, Max = 1)]
    public partial double GP { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _members = workspace.StartingPopulation(Population);
        _trials = workspace.Population(Population);
        _leaders = workspace.Population(Leaders);
        _pool = workspace.Rows(Leaders + 1);
    }

    void IAlgorithm.Start(SearchContext search)
    {
        _leaders.Count = 0;
        search.UpdateLeaders(_leaders, _members);
    }

    Batch IAlgorithm.Propose(SearchContext search)
    {
        for (int slot = 0; slot < Leaders; slot++)
        {
            _leaders.Leader(slot).CopyTo(_pool[slot]);
        }

        Geometry.Mean(_pool[Leaders], _pool, Leaders);
        RandomSource random = search.Random;
        double tau = search.Tau0(_members.Count), time = KernelMath.Pow(1 - tau, A2 * tau);
        for (int i = 0; i < _members.Count; i++)
        {
            double generation = random.Uniform() >= GP ? 0.5 * random.Uniform() : 0;
            Relax(_trials[i], _members[i], _pool[random.Index(_pool.Count)], A1, time, generation, random);
        }

        return _trials;
    }

    Step IAlgorithm.Accept(SearchContext search)
    {
        search.UpdateLeaders(_leaders, _trials);
        _members.KeepBetter(_trials, acceptTies: true);
        return Step.Complete;
    }

    [UpdateRule]
    internal static double Relax(
        [Each] double x, [Each] double target, double a1, double time, double generation, [Draw] double u, [Draw] double coin)
    {
        double lambda = 1 - u;
        double f = Draws.EitherSign(a1 * (KernelMath.Exp(-lambda * time) - 1), coin);
        return target + ((x - target) * f) + (generation * (target - (lambda * x)) * f * (1 - f) / lambda);
    }
}
