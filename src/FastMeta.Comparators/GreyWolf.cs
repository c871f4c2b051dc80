namespace FastMeta.Comparators;

/// <summary>Grey wolf optimizer: each wolf moves to the mean of three points, one drawn around each leader.</summary>
/// <remarks>Drawn to the origin: a step grows with the leader's distance from it.</remarks>
[Algorithm("gwo", "Grey wolf optimizer", "Mirjalili, Mirjalili and Lewis, Advances in Engineering Software 69 (2014)")]
public partial struct GreyWolf : IAlgorithm
{
    private Population _members;
    private Population _leaders;

    /// <summary>The number of members.</summary>
    [Setting(50, Min = 1)]
    public partial int Population { get; init; }

    /// <summary>The reach at the start, which falls to 0.</summary>
    [Setting(2.0, Min = 0)]
    public partial double A { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _members = workspace.StartingPopulation(Population);
        _leaders = workspace.Population(3);
        workspace.PromiseToStayInBounds();
    }

    readonly void IAlgorithm.Start(SearchContext search) => _leaders.Count = 0;

    Batch IAlgorithm.Propose(SearchContext search)
    {
        search.UpdateLeaders(_leaders, _members);
        Row alpha = _leaders.Leader(0), beta = _leaders.Leader(1), delta = _leaders.Leader(2);
        double a = A * (1 - search.Tau0(_members.Count));
        for (int i = 0; i < _members.Count; i++)
        {
            Move(_members[i], alpha, beta, delta, search.Lower, search.Upper, a, search.Random);
        }

        return _members;
    }

    readonly Step IAlgorithm.Accept(SearchContext search) => Step.Complete;

    [UpdateRule]
    internal static void Move(
        [Each] ref double x, [Each] double alpha, [Each] double beta, [Each] double delta, [Each] double lower, [Each] double upper, double a,
        [Draw] double u1, [Draw] double u2, [Draw] double u3, [Draw] double u4, [Draw] double u5, [Draw] double u6) =>
        x = Geometry.Clamp(Hunt(x, alpha, beta, delta, a, u1, u2, u3, u4, u5, u6), lower, upper);

    [UpdateRule]
    internal static double Hunt(
        [Each] double x, [Each] double alpha, [Each] double beta, [Each] double delta, double a,
        [Draw] double u1, [Draw] double u2, [Draw] double u3, [Draw] double u4, [Draw] double u5, [Draw] double u6) =>
        (Encircle(x, alpha, a, u1, u2) + Encircle(x, beta, a, u3, u4) + Encircle(x, delta, a, u5, u6)) * (1.0 / 3);

    internal static double Encircle(double x, double leader, double a, double u1, double u2) =>
        leader - (a * Draws.Signed(u1) * Math.Abs((2 * u2 * leader) - x));
}
