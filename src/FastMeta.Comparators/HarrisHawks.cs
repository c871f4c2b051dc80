namespace FastMeta.Comparators;

/// <summary>Harris hawks: as the prey's energy fades, hawks go from perching to besieging it and diving at it.</summary>
/// <remarks>
/// Drawn to the origin, since two of its moves use a difference as a position. The flock's mean is taken once in each iteration, so
/// that the dives can be evaluated together.
/// </remarks>
[Algorithm("hho", "Harris hawks optimization", "Heidari, Mirjalili, Faris, Aljarah, Mafarja and Chen, Future Generation Computer Systems 97 (2019)")]
public partial struct HarrisHawks : IAlgorithm
{
    private Population _members;
    private Population _dives;
    private Rows _aims;
    private int[] _divers;
    private Row _mean;
    private Phase _phase;

    /// <summary>The number of members.</summary>
    [Setting(50, Min = 1)]
    public partial int Population { get; init; }

    /// <summary>The scale of the second dive's Lévy flight, in the variables' own units.</summary>
    [Setting(1.0, Min = 0)]
    public partial double LevyScale { get; init; }

    private enum Phase
    {
        FirstDive,
        SecondDive,
        Landing,
    }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _members = workspace.StartingPopulation(Population);
        _dives = workspace.Population(Population);
        _aims = workspace.Rows(Population);
        _divers = workspace.Array<int>(Population);
        _mean = workspace.Row();
    }

    readonly void IAlgorithm.Start(SearchContext search)
    {
    }

    Batch IAlgorithm.Propose(SearchContext search)
    {
        if (_phase == Phase.FirstDive)
        {
            Geometry.Mean(_mean, _members.Points, _members.Count);
            _dives.Count = 0;
            for (int i = 0; i < _members.Count; i++)
            {
                Move(search, i);
            }
        }
        else if (_phase == Phase.SecondDive)
        {
            for (int k = 0; k < _dives.Count; k++)
            {
                Zigzag(_dives[k], _aims[_divers[k]], LevyScale, search.Random);
            }
        }

        return _phase == Phase.Landing ? _members : _dives;
    }

    Step IAlgorithm.Accept(SearchContext search)
    {
        if (_phase == Phase.Landing)
        {
            _phase = Phase.FirstDive;
            return Step.Complete;
        }

        int missed = 0;
        for (int k = 0; k < _dives.Count; k++)
        {
            if (!search.KeepIfBetter(_members, _divers[k], _dives, k))
            {
                _divers[missed++] = _divers[k];
            }
        }

        _dives.Count = missed;
        _phase++;
        return Step.Partial;
    }

    [UpdateRule]
    internal static double PerchAtRandom(
        [Each] double prey, [Each] double mean, [Each] double lower, [Each] double width, double u1, double u2) =>
        prey - mean - (u1 * (lower + (width * u2)));

    [UpdateRule]
    internal static double PerchNear([Each] double x, [Each] double other, double u1, double u2) =>
        other - (u1 * Math.Abs(other - (2 * u2 * x)));

    [UpdateRule]
    internal static double SoftBesiege([Each] double x, [Each] double prey, double energy, double jump) =>
        Besiege(x, prey, energy, jump) - x;

    [UpdateRule]
    internal static double Besiege([Each] double x, [Each] double prey, double energy, double jump) =>
        prey - (energy * Math.Abs((jump * prey) - x));

    [UpdateRule]
    internal static double Zigzag(
        [Each] double aim, double scale, [Draw] double u, [Draw(Distribution.Normal)] double z1, [Draw(Distribution.Normal)] double z2) =>
        aim + (scale * u * Draws.Levy(z1, z2));

    private readonly void Move(SearchContext search, int hawk)
    {
        RandomSource random = search.Random;
        Row x = _members[hawk], prey = search.Best;
        double energy = 2 * (1 - search.Share) * Draws.Signed(random.Uniform()), jump = 2 * (1 - random.Uniform());
        switch (Math.Abs(energy), random.Uniform())
        {
            case ( >= 1, < 0.5):
                PerchNear(x, x, _members[random.Index(_members.Count)], random.Uniform(), random.Uniform());
                break;
            case ( >= 1, _):
                PerchAtRandom(x, prey, _mean, search.Lower, search.Width, random.Uniform(), random.Uniform());
                break;
            case ( >= 0.5, >= 0.5):
                SoftBesiege(x, x, prey, energy, jump);
                break;
            case (_, >= 0.5):
                Besiege(x, x, prey, energy, jump: 1);
                break;
            default:
                // The second dive starts from the aim as it was before the engine clamped it.
                Besiege(_aims[hawk], Math.Abs(energy) >= 0.5 ? x : _mean, prey, energy, jump);
                _aims[hawk].CopyTo(_dives[_dives.Count]);
                _divers[_dives.Count++] = hawk;
                break;
        }
    }
}
