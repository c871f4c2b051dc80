namespace FastMeta.Comparators;

/// <summary>Butterfly optimization: steps whose length, the fragrance, is a power of the member's own value.</summary>
/// <remarks>
/// It aims at a quarter of the best point, so it finds an optimum at the origin and fails elsewhere. A generation is evaluated at
/// once, which changes nothing material.
/// </remarks>
[Algorithm("boa", "Butterfly optimization algorithm", "Arora and Singh, Soft Computing 23 (2019)")]
public partial struct Butterfly : IAlgorithm
{
    private Population _members;
    private Population _trials;
    private double _modality;
    private long _sweeps;

    /// <summary>The number of members.</summary>
    [Setting(50, Min = 2)]
    public partial int Population { get; init; }

    /// <summary>The sensory modality c at the start.</summary>
    [Setting(0.01, Min = 1e-12)]
    public partial double Modality { get; init; }

    /// <summary>The power of the value in the fragrance.</summary>
    [Setting(0.1, Min = 0, Max = 1)]
    public partial double Exponent { get; init; }

    /// <summary>The chance of a step toward the best point.</summary>
    [Setting(0.8, Min = 0, Max = 1)]
    public partial double P { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _members = workspace.StartingPopulation(Population);
        _trials = workspace.Population(Population);
    }

    void IAlgorithm.Start(SearchContext search) => _modality = Modality;

    Batch IAlgorithm.Propose(SearchContext search)
    {
        RandomSource random = search.Random;
        int size = _members.Count;

        // Under a time limit, t need not advance by one in each iteration.
        for (var (t, iterations) = search.Schedule(size, size); _sweeps < t - 1; _sweeps++)
        {
            _modality += 0.025 / (_modality * iterations);
        }

        for (int i = 0; i < size; i++)
        {
            double fragrance = _modality * KernelMath.Pow(Math.Abs(search.Fitness(_members.Scores[i])), Exponent), u = random.Uniform();
            if (random.Uniform() < P)
            {
                Flit(_trials[i], _members[i], search.Best, _members[i], u * random.Uniform(), fragrance);
            }
            else
            {
                int k = random.Index(size);
                Flit(_trials[i], _members[i], _members[k], _members[random.IndexExcept(size, k)], u * u, fragrance);
            }
        }

        return _trials;
    }

    Step IAlgorithm.Accept(SearchContext search)
    {
        _members.KeepBetter(_trials, acceptTies: true);
        return Step.Complete;
    }

    [UpdateRule]
    internal static double Flit([Each] double x, [Each] double toward, [Each] double from, double scale, double fragrance) =>
        x + (fragrance * ((scale * toward) - from));
}
