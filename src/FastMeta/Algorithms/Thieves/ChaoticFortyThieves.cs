using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>CAFT: <see cref="FortyThieves"/> in which a chaotic map, instead of a random draw, chooses between the moves (Table 8).</summary>
[Algorithm("caft-circle", "Chaotic forty thieves, circle map", Gang.Citation, When = nameof(Map), Is = ChaoticMap.Circle)]
[Algorithm("caft-iterative", "Chaotic forty thieves, iterative map", Gang.Citation, When = nameof(Map), Is = ChaoticMap.Iterative)]
[Algorithm("caft-logistic", "Chaotic forty thieves, logistic map", Gang.Citation, When = nameof(Map), Is = ChaoticMap.Logistic)]
[Algorithm("caft-piecewise", "Chaotic forty thieves, piecewise map", Gang.Citation, When = nameof(Map), Is = ChaoticMap.Piecewise)]
public partial struct ChaoticFortyThieves : IAlgorithm
{
    private Gang _gang;
    private ChaoticSequence _chaos;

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

    /// <summary>The map that chooses the moves.</summary>
    [Setting(ChaoticMap.Circle)]
    public partial ChaoticMap Map { get; init; }

    void IAlgorithm.Reserve(Workspace workspace) => _gang = new Gang(workspace, Population, Invariant, Updating);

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
