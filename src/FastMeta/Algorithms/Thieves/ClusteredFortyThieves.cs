using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>
/// AFT-PIN: <see cref="FortyThieves"/> with partners chosen by cluster. The paper gives no equations for its population
/// interaction network, so this operator is a construction from its description.
/// </summary>
[Algorithm("aft-pin", "Forty thieves with a population interaction network", Gang.Citation)]
public partial struct ClusteredFortyThieves : IAlgorithm
{
    private Gang _gang;
    private Clustering _clustering;

    /// <summary>The number of thieves. The paper states 30, but its tables take 70 to 100.</summary>
    [Setting(30, Min = 2)]
    public partial int Population { get; init; }

    /// <summary>The tracking distance at the start.</summary>
    [Setting(1.0, Min = 0, Max = 100)]
    public partial double Alpha0 { get; init; }

    /// <summary>How fast the tracking distance falls.</summary>
    [Setting(2.0, Min = 0, Max = 100)]
    public partial double Alpha1 { get; init; }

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

    /// <summary>The number of clusters. No more are formed than there are thieves.</summary>
    [Setting(3, Min = 1)]
    public partial int Clusters { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _gang = new Gang(workspace, Population, Invariant, Updating);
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
                plans[i].Partner = plans[i].Move == ThiefMove.Scatter ? _clustering.Insider(i, search.Random) : _clustering.Outsider(i, search.Random);
            }
        }

        return _gang.Move(search);
    }

    Step IAlgorithm.Accept(SearchContext search) => _gang.Remember(search);
}
