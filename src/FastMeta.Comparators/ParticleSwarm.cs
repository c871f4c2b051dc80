namespace FastMeta.Comparators;

/// <summary>Particle swarm optimization with a global best and a falling inertia weight.</summary>
/// <remarks>A particle that hits a wall loses its speed in that coordinate; without that, the swarm sticks to the bounds.</remarks>
[Algorithm("pso", "Particle swarm", "Kennedy and Eberhart, Proc. IEEE ICNN (1995); inertia from Shi and Eberhart (1998)")]
public partial struct ParticleSwarm : IAlgorithm
{
    private Population _members;
    private Population _personalBests;
    private Rows _velocities;
    private Row _speedLimit;

    /// <summary>The number of members.</summary>
    [Setting(50, Min = 1)]
    public partial int Population { get; init; }

    /// <summary>The pull of a particle's own best point.</summary>
    [Setting(2.0, Min = 0)]
    public partial double C1 { get; init; }

    /// <summary>The pull of the swarm's best point.</summary>
    [Setting(2.0, Min = 0)]
    public partial double C2 { get; init; }

    /// <summary>The inertia weight at the start.</summary>
    [Setting(0.9, Min = 0, Max = 2)]
    public partial double FirstInertia { get; init; }

    /// <summary>The inertia weight at the end.</summary>
    [Setting(0.4, Min = 0, Max = 2)]
    public partial double LastInertia { get; init; }

    /// <summary>A further factor on the inertia weight for each iteration done.</summary>
    [Setting(1.0, Min = 0, Max = 1)]
    public partial double Damping { get; init; }

    /// <summary>The longest step in one coordinate, in the variables' own units.</summary>
    [Setting(0.0, Min = 0, Automatic = "a fifth of the range")]
    public partial double MaxSpeed { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _members = workspace.StartingPopulation(Population);
        _personalBests = workspace.Population(Population);
        _velocities = workspace.Rows(Population);
        _speedLimit = workspace.Row();
        workspace.PromiseToStayInBounds();
    }

    void IAlgorithm.Start(SearchContext search)
    {
        _personalBests.CopyFrom(_members);
        _velocities.Clear();
        SpeedLimit(_speedLimit, search.Width, MaxSpeed);
    }

    Batch IAlgorithm.Propose(SearchContext search)
    {
        var (t, iterations) = search.Schedule(_members.Count, _members.Count);
        double inertia = FirstInertia + ((LastInertia - FirstInertia) * (t - 1) / iterations);
        if (Damping < 1)
        {
            inertia *= KernelMath.Pow(Damping, t - 1);
        }

        for (int i = 0; i < _members.Count; i++)
        {
            Fly(
                _members[i],
                _velocities[i],
                _personalBests[i],
                search.Best,
                _speedLimit,
                search.Lower,
                search.Upper,
                inertia,
                C1,
                C2,
                search.Random);
        }

        return _members;
    }

    Step IAlgorithm.Accept(SearchContext search)
    {
        _personalBests.KeepBetter(_members);
        return Step.Complete;
    }

    [UpdateRule]
    internal static void Fly(
        [Each] ref double x, [Each] ref double v, [Each] double own, [Each] double best, [Each] double limit,
        [Each] double lower, [Each] double upper, double inertia, double c1, double c2, [Draw] double u1, [Draw] double u2)
    {
        double step = Geometry.Clamp((inertia * v) + (c1 * u1 * (own - x)) + (c2 * u2 * (best - x)), -limit, limit);
        double free = x + step;
        x = Geometry.Clamp(free, lower, upper);
        v = x == free ? step : 0;
    }

    [UpdateRule]
    private static double SpeedLimit([Each] double width, double given) => given > 0 ? given : 0.2 * width;
}
