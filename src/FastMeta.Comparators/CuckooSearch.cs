namespace FastMeta.Comparators;

/// <summary>
/// Cuckoo search: Lévy flights scaled by the distance to the best nest, then steps along the differences of shuffled nests.
/// </summary>
[Algorithm("cs", "Cuckoo search", "Yang and Deb, Proc. NaBIC (2009)")]
public partial struct CuckooSearch : IAlgorithm
{
    private Population _members;
    private Population _trials;
    private int[] _firsts;
    private int[] _seconds;
    private bool _rebuilding;

    /// <summary>The number of members.</summary>
    [Setting(50, Min = 2)]
    public partial int Population { get; init; }

    /// <summary>The discovery rate. As in the authors' program, it is the share of coordinates that do not move.</summary>
    [Setting(0.25, Min = 0, Max = 1)]
    public partial double Discovery { get; init; }

    /// <summary>The scale of a Lévy flight.</summary>
    [Setting(0.01, Min = 0)]
    public partial double StepScale { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _members = workspace.StartingPopulation(Population);
        _trials = workspace.Population(Population);
        _firsts = workspace.Array<int>(Population);
        _seconds = workspace.Array<int>(Population);
    }

    readonly void IAlgorithm.Start(SearchContext search)
    {
    }

    Batch IAlgorithm.Propose(SearchContext search)
    {
        RandomSource random = search.Random;
        if (!_rebuilding)
        {
            for (int i = 0; i < _members.Count; i++)
            {
                Fly(_trials[i], _members[i], search.Best, StepScale, random);
            }

            return _trials;
        }

        random.Permute(_firsts);
        random.Permute(_seconds);
        double scale = random.Uniform();
        for (int i = 0; i < _members.Count; i++)
        {
            Rebuild(_trials[i], _members[i], _members[_firsts[i]], _members[_seconds[i]], scale, Discovery, random);
        }

        return _trials;
    }

    Step IAlgorithm.Accept(SearchContext search)
    {
        _members.KeepBetter(_trials, acceptTies: true);
        _rebuilding = !_rebuilding;
        return _rebuilding ? Step.Partial : Step.Complete;
    }

    [UpdateRule]
    internal static double Fly(
        [Each] double x, [Each] double best, double scale,
        [Draw(Distribution.Normal)] double z1, [Draw(Distribution.Normal)] double z2, [Draw(Distribution.Normal)] double z3) =>
        x + (scale * Draws.Levy(z1, z2) * z3 * (x - best));

    [UpdateRule]
    internal static double Rebuild([Each] double x, [Each] double a, [Each] double b, double scale, double discovery, [Draw] double u) =>
        u > discovery ? x + (scale * (a - b)) : x;
}
