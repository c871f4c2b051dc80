namespace FastMeta.Comparators;

/// <summary>Gravitational search: better members are heavier, and an ever smaller group of the heaviest attracts the others.</summary>
/// <remarks>
/// Gravity does not scale with the box, and the swarm contracts on its own centroid, so optima near the centre are favoured.
/// </remarks>
[Algorithm("gsa", "Gravitational search", "Rashedi, Nezamabadi-Pour and Saryazdi, Information Sciences 179 (2009)")]
public partial struct GravitationalSearch : IAlgorithm
{
    // The distances of this many members fit on the stack.
    private const int MostTabled = 64;

    private Population _members;
    private Rows _velocities;
    private double[] _masses;

    /// <summary>The number of members.</summary>
    [Setting(50, Min = 2)]
    public partial int Population { get; init; }

    /// <summary>The gravitational constant at the start.</summary>
    [Setting(100.0, Min = 0)]
    public partial double G0 { get; init; }

    /// <summary>The rate at which gravity decays.</summary>
    [Setting(20.0, Min = 0)]
    public partial double Alpha { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _members = workspace.StartingPopulation(Population);
        _velocities = workspace.Rows(Population);
        _masses = workspace.Array<double>(Population);
    }

    readonly void IAlgorithm.Start(SearchContext search) => _velocities.Clear();

    Batch IAlgorithm.Propose(SearchContext search)
    {
        int size = _members.Count;
        double tau = search.Tau(size);
        ReadOnlySpan<int> ranks = _members.Rank();
        double gravity = G0 * KernelMath.Exp(-Alpha * tau) / Weigh(search, ranks);
        int attractors = Math.Max(1, (int)Math.Round(size * (0.02 + (0.98 * (1 - tau))), MidpointRounding.AwayFromZero));
        Span<double> distances = stackalloc double[size <= MostTabled ? size * size : 0];
        bool tabled = !distances.IsEmpty;
        if (tabled)
        {
            Tabulate(distances, ranks, attractors);
        }

        for (int i = 0; i < size; i++)
        {
            Row x = _members[i], v = _velocities[i];
            Slow(v, v, search.Random);
            foreach (int k in ranks[..attractors])
            {
                if (k != i)
                {
                    double distance = tabled ? distances[(i * size) + k] : Distance(i, k);
                    Attract(v, v, x, _members[k], gravity * _masses[k] / (distance + Geometry.Epsilon), search.Random);
                }
            }
        }

        for (int i = 0; i < size; i++)
        {
            Drift(_members[i], _members[i], _velocities[i], search.Lower, search.Upper, search.Random);
        }

        return _members;
    }

    readonly Step IAlgorithm.Accept(SearchContext search) => Step.Complete;

    [UpdateRule]
    internal static double Slow([Each] double v, [Draw] double u) => u * v;

    [UpdateRule]
    internal static double Attract([Each] double v, [Each] double x, [Each] double other, double pull, [Draw] double u) =>
        v + (u * pull * (other - x));

    /// <summary>A coordinate that leaves the box is drawn anew.</summary>
    [UpdateRule]
    internal static double Drift([Each] double x, [Each] double v, [Each] double lower, [Each] double upper, [Draw] double u)
    {
        double moved = x + v;
        return moved >= lower & moved <= upper ? moved : lower + (u * (upper - lower));
    }

    private readonly double Distance(int i, int k) => Math.Sqrt(Geometry.SquaredDistance(_members[i], _members[k]));

    /// <summary>Measures each pair that has an attractor once, for both of its members.</summary>
    private readonly void Tabulate(Span<double> distances, ReadOnlySpan<int> ranks, int attractors)
    {
        int size = ranks.Length;
        for (int rank = 0; rank < attractors; rank++)
        {
            int k = ranks[rank];
            foreach (int i in ranks[(rank + 1)..])
            {
                distances[(i * size) + k] = distances[(k * size) + i] = Distance(i, k);
            }
        }
    }

    /// <summary>Sets the masses, from 1 for the best member to 0 for the worst, and returns their sum.</summary>
    private readonly double Weigh(SearchContext search, ReadOnlySpan<int> ranks)
    {
        double best = search.Fitness(_members.Scores[ranks[0]]), worst = search.Fitness(_members.Scores[ranks[^1]]), total = 0;
        for (int i = 0; i < _masses.Length; i++)
        {
            total += _masses[i] = worst > best ? (worst - search.Fitness(_members.Scores[i])) / (worst - best) : 1;
        }

        return total;
    }
}
