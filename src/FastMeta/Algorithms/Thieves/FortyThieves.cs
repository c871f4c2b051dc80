using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>
/// Ali Baba and the forty thieves (AFT): each thief searches around the best point, at a distance set by its own and a
/// partner's best. It converges fast, and often too early on a rugged function.
/// </summary>
[Algorithm("aft", "Ali Baba and the forty thieves", Gang.Citation)]
public partial struct FortyThieves : IAlgorithm, IDecayingThiefSettings
{
    private Gang _gang;

    void IAlgorithm.Reserve(Workspace workspace) => _gang = new Gang(workspace, this);

    readonly void IAlgorithm.Start(SearchContext search) => _gang.Start();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    Batch IAlgorithm.Propose(SearchContext search)
    {
        if (_gang.NeedsPlans)
        {
            double td = ThiefRules.TrackingDistance(Alpha0, Alpha1, search.Share);
            _gang.Plan(search.Random, td, ThiefRules.PerceptionPotential(Beta0, Beta1, search.Share));
        }

        return _gang.Move(search);
    }

    Step IAlgorithm.Accept(SearchContext search) => _gang.Remember(search);
}
