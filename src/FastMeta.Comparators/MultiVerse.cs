namespace FastMeta.Comparators;

/// <summary>
/// Multi-verse optimizer: universes take coordinates from better ones through white holes, and jump near the best through
/// wormholes.
/// </summary>
/// <remarks>It works on the values themselves, so adding a constant to the objective changes the search.</remarks>
[Algorithm("mvo", "Multi-verse optimizer", "Mirjalili, Mirjalili and Hatamlou, Neural Computing and Applications 27 (2016)")]
public partial struct MultiVerse : IAlgorithm
{
    private Population _members;
    private Population _sorted;
    private double[] _runningWeights;

    /// <summary>The number of members.</summary>
    [Setting(50, Min = 2)]
    public partial int Population { get; init; }

    /// <summary>The chance of a wormhole at the start.</summary>
    [Setting(0.2, Min = 0, Max = 1)]
    public partial double FirstWormhole { get; init; }

    /// <summary>The chance of a wormhole at the end.</summary>
    [Setting(1.0, Min = 0, Max = 1)]
    public partial double LastWormhole { get; init; }

    /// <summary>The accuracy of exploitation; higher shortens the jumps sooner.</summary>
    [Setting(6.0, Min = 0.001)]
    public partial double P { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _members = workspace.StartingPopulation(Population);
        _sorted = workspace.Population(Population);
        _runningWeights = workspace.Array<double>(Population);
    }

    readonly void IAlgorithm.Start(SearchContext search)
    {
    }

    Batch IAlgorithm.Propose(SearchContext search)
    {
        _sorted.CopyFrom(_members);
        _sorted.Sort();

        // The wheel's weights are the negated values, so its running sum rises only over the negative ones: no later slot can win.
        double total = 0, norm = 0;
        int donors = 0;
        for (int k = 0; k < _sorted.Count; k++)
        {
            double value = search.Fitness(_sorted.Scores[k]);
            _runningWeights[k] = total -= value;
            donors += value < 0 ? 1 : 0;
            norm = KernelMath.Hypot(norm, value);
        }

        double tau = search.Tau(_members.Count);
        double chance = FirstWormhole + (tau * (LastWormhole - FirstWormhole)), reach = 1 - KernelMath.Pow(tau, 1 / P);
        _sorted[0].CopyTo(_members[0]);
        for (int i = 1; i < _members.Count; i++)
        {
            // As in the authors' program, universe i takes the rate of rank i, though the universes are not reordered.
            Row x = _members[i];
            double inflation = norm > 0 ? search.Fitness(_sorted.Scores[i]) / norm : 0;
            WhiteHole(x, x, _sorted.Points, _runningWeights, donors, total, inflation, search.Random);
            Wormhole(x, x, search.Best, search.Lower, search.Width, chance, reach, search.Random);
        }

        return _members;
    }

    readonly Step IAlgorithm.Accept(SearchContext search) => Step.Complete;

    [UpdateRule]
    internal static double WhiteHole(
        [Each] double x, Rows sorted, double[] runningWeights, int donors, double total, double inflation,
        [Coordinate] int j, [Draw] double u, [Draw] double spin) =>
        u < inflation ? sorted[Draws.Roulette(runningWeights, donors, spin * total), j] : x;

    [UpdateRule]
    internal static double Wormhole(
        [Each] double x, [Each] double best, [Each] double lower, [Each] double width, double chance, double reach,
        [Draw] double u, [Draw] double jump, [Draw] double coin) =>
        u < chance ? SalpSwarm.Scatter(best, lower, width, reach, jump, coin) : x;
}
