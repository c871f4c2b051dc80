using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>CAFT: <see cref="FortyThieves"/> in which a chaotic map, instead of a random draw, chooses between the moves (Table 8).</summary>
[Algorithm("caft-circle", "Chaotic forty thieves, circle map", Gang.Citation, When = nameof(Map), Is = ChaoticMap.Circle)]
[Algorithm("caft-iterative", "Chaotic forty thieves, iterative map", Gang.Citation, When = nameof(Map), Is = ChaoticMap.Iterative)]
[Algorithm("caft-logistic", "Chaotic forty thieves, logistic map", Gang.Citation, When = nameof(Map), Is = ChaoticMap.Logistic)]
[Algorithm("caft-piecewise", "Chaotic forty thieves, piecewise map", Gang.Citation, When = nameof(Map), Is = ChaoticMap.Piecewise)]
public partial struct ChaoticFortyThieves : IAlgorithm, IDecayingThiefSettings
{
    private Gang _gang;
    private ChaoticSequence _chaos;

    /// <summary>The map that chooses the moves.</summary>
    [Setting(ChaoticMap.Circle)]
    public partial ChaoticMap Map { get; init; }

    void IAlgorithm.Reserve(Workspace workspace) => _gang = new Gang(workspace, this);

    void IAlgorithm.Start(SearchContext search)
    {
        _gang.Start();
        _chaos = new ChaoticSequence(Map);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    Batch IAlgorithm.Propose(SearchContext search)
    {
        if (_gang.NeedsPlans)
        {
            double td = ThiefRules.TrackingDistance(Alpha0, Alpha1, search.Share);
            double pp = ThiefRules.PerceptionPotential(Beta0, Beta1, search.Share);
            foreach (ref ThiefPlan plan in _gang.Plan(search.Random, td, pp))
            {
                plan.Move = ThiefRules.Choose(_chaos.Next(), search.Random.Uniform(), pp);
            }
        }

        return _gang.Move(search);
    }

    Step IAlgorithm.Accept(SearchContext search) => _gang.Remember(search);
}
