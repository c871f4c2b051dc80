namespace FastMeta.Comparators;

/// <summary>
/// Salp swarm: the front half of a chain scatters around the best point, and each other salp moves halfway to the one ahead.
/// </summary>
/// <remarks>A step is a multiple of a point of the box, so it grows when the box lies far from the origin.</remarks>
[Algorithm("ssa", "Salp swarm algorithm", "Mirjalili, Gandomi, Mirjalili, Saremi, Faris and Mirjalili, Advances in Engineering Software 114 (2017)")]
public partial struct SalpSwarm : IAlgorithm
{
    private Population _members;

    /// <summary>The number of members.</summary>
    [Setting(50, Min = 2)]
    public partial int Population { get; init; }

    void IAlgorithm.Reserve(Workspace workspace) => _members = workspace.StartingPopulation(Population);

    readonly void IAlgorithm.Start(SearchContext search)
    {
    }

    Batch IAlgorithm.Propose(SearchContext search)
    {
        int size = _members.Count;
        double tau = search.Tau(size), reach = 2 * KernelMath.Exp(-16 * tau * tau);
        for (int i = 0; i < size / 2; i++)
        {
            Scatter(_members[i], search.Best, search.Lower, search.Width, reach, search.Random);
        }

        for (int i = size / 2; i < size; i++)
        {
            Follow(_members[i], _members[i], _members[i - 1]);
        }

        return _members;
    }

    readonly Step IAlgorithm.Accept(SearchContext search) => Step.Complete;

    [UpdateRule]
    internal static double Scatter(
        [Each] double best, [Each] double lower, [Each] double width, double reach, [Draw] double u, [Draw] double coin) =>
        best + Draws.EitherSign(reach * (lower + (width * u)), coin);

    [UpdateRule]
    internal static double Follow([Each] double x, [Each] double ahead) => (x + ahead) * 0.5;
}
