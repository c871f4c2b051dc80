using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>
/// AFT-PIN: <see cref="FortyThieves"/> with partners chosen by cluster. The paper gives no equations for its population
/// interaction network, so this operator is a construction from its description.
/// </summary>
[Algorithm("aft-pin", "Forty thieves with a population interaction network", Gang.Citation)]
public partial struct ClusteredFortyThieves : IAlgorithm, IDecayingThiefSettings
{
    private Gang _gang;
    private Clustering _clustering;

    /// <summary>The number of clusters. No more are formed than there are thieves.</summary>
    [Setting(3, Min = 1)]
    public partial int Clusters { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _gang = new Gang(workspace, this);
        _clustering = new Clustering(workspace, Population, Math.Min(Clusters, Population));
    }

    readonly void IAlgorithm.Start(SearchContext search)
    {
        _gang.Start();
        _clustering.Start(_gang.Bests);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    Batch IAlgorithm.Propose(SearchContext search)
    {
        if (_gang.NeedsPlans)
        {
            _clustering.Renew(search, _gang.Bests);
            double td = ThiefRules.TrackingDistance(Alpha0, Alpha1, search.Share);
            Span<ThiefPlan> plans = _gang.Plan(search.Random, td, ThiefRules.PerceptionPotential(Beta0, Beta1, search.Share));
            for (int i = 0; i < plans.Length; i++)
            {
                plans[i].Partner = plans[i].Move == ThiefMove.Scatter
                    ? _clustering.Insider(i, search.Random)
                    : _clustering.Outsider(i, search.Random);
            }
        }

        return _gang.Move(search);
    }

    Step IAlgorithm.Accept(SearchContext search) => _gang.Remember(search);
}
