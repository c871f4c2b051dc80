using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>
/// HAFT: <see cref="FortyThieves"/> with a tracking distance that drops halfway through the run (eqs. 20 and 21). Unless
/// <see cref="Invariant"/> is set, it is strongly drawn to the origin.
/// </summary>
[Algorithm("haft", "Hierarchical forty thieves", Gang.Citation)]
public partial struct HierarchicalFortyThieves : IAlgorithm
{
    private Gang _gang;

    /// <summary>The number of thieves. The paper states 30, but its tables take 70 to 100.</summary>
    [Setting(30, Min = 2)]
    public partial int Population { get; init; }

    /// <summary>The tracking distance at the start.</summary>
    [Setting(1.0, Min = 0, Max = 100)]
    public partial double Alpha0 { get; init; }

    /// <summary>The scale of the perception potential, which is the chance of a random jump.</summary>
    [Setting(0.1, Min = 0, Max = 1)]
    public partial double Beta0 { get; init; }

    /// <summary>The factor inside the perception potential's logarithm.</summary>
    [Setting(2.0, Min = 1, Max = 100)]
    public partial double Beta1 { get; init; }

    /// <summary>Whether random jumps shrink toward the best point instead of the origin.</summary>
    [Setting(false)]
    public partial bool Invariant { get; init; }

    /// <summary>Whether the thieves move all together or one after another.</summary>
    [Setting(Updating.Deferred)]
    public partial Updating Updating { get; init; }

    void IAlgorithm.Reserve(Workspace workspace) => _gang = new Gang(workspace, Population, Invariant, Updating);

    readonly void IAlgorithm.Start(SearchContext search) => _gang.Start();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    Batch IAlgorithm.Propose(SearchContext search)
    {
        if (_gang.NeedsPlans)
        {
            double pp = ThiefRules.PerceptionPotential(Beta0, Beta1, search.Share);
            foreach (ref ThiefPlan plan in _gang.Plan(search.Random, TrackingDistance(Alpha0, search.Share), pp))
            {
                plan.Move = plan.Move == ThiefMove.Scatter ? ThiefMove.ScatterByPartner : plan.Move; // eq. 21
            }
        }

        return _gang.Move(search);
    }

    Step IAlgorithm.Accept(SearchContext search) => _gang.Remember(search);

    /// <summary>Eq. 20, centred on the middle of the run as the prose describes it.</summary>
    internal static double TrackingDistance(double alpha0, double share) => alpha0 / (1 + KernelMath.Exp(10 * (share - 0.5)));
}
