using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>
/// HAFT: <see cref="FortyThieves"/> with a tracking distance that drops halfway through the run (eqs. 20 and 21). Unless
/// <see cref="Invariant"/> is set, it is strongly drawn to the origin.
/// </summary>
[Algorithm("haft", "Hierarchical forty thieves", Gang.Citation)]
public partial struct HierarchicalFortyThieves : IAlgorithm, IThiefSettings
{
    private Gang _gang;

    void IAlgorithm.Reserve(Workspace workspace) => _gang = new Gang(workspace, this);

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
