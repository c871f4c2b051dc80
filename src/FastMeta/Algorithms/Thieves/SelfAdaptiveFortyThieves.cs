using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>SAFT: <see cref="FortyThieves"/> in which a thief on a long winning or losing streak may take a longer step (eqs. 15 to 19).</summary>
[Algorithm("saft", "Self-adaptive forty thieves", Gang.Citation)]
public partial struct SelfAdaptiveFortyThieves : IAlgorithm, IDecayingThiefSettings
{
    private Gang _gang;

    // Wins in a row if positive, losses in a row if negative.
    private long[] _streaks;

    /// <summary>The length that a streak must exceed.</summary>
    [Setting(3, Min = 0)]
    public partial int Theta { get; init; }

    /// <summary>The chance that such a streak lengthens the step.</summary>
    [Setting(0.2, Min = 0, Max = 1)]
    public partial double P { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _gang = new Gang(workspace, this);
        _streaks = workspace.Array<long>(Population);
    }

    readonly void IAlgorithm.Start(SearchContext search)
    {
        _gang.Start();
        _streaks.AsSpan().Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    Batch IAlgorithm.Propose(SearchContext search)
    {
        if (_gang.NeedsPlans)
        {
            double td = ThiefRules.TrackingDistance(Alpha0, Alpha1, search.Share);
            double pp = ThiefRules.PerceptionPotential(Beta0, Beta1, search.Share);
            double stretch = Stretch(td, pp);
            Span<ThiefPlan> plans = _gang.Plan(search.Random, td, pp);
            for (int i = 0; i < plans.Length; i++)
            {
                plans[i].Distance *= Math.Abs(_streaks[i]) > Theta && search.Random.Uniform() < P ? stretch : 1; // eq. 17
            }
        }

        return _gang.Move(search);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    Step IAlgorithm.Accept(SearchContext search)
    {
        for ((int i, int end) = _gang.Moved; i < end; i++)
        {
            _streaks[i] = _gang.HasImproved(search, i) ? Math.Max(_streaks[i], 0) + 1 : Math.Min(_streaks[i], 0) - 1; // eqs. 15, 16
        }

        return _gang.Remember(search);
    }

    /// <summary>Eqs. 18 and 19, with the prose's reciprocal where eq. 18 prints 2/c. It is 1 where c is 0 or undefined.</summary>
    internal static double Stretch(double td, double pp)
    {
        double c = Math.Abs(KernelMath.Log(td / pp));
        return c is > 0 and < double.PositiveInfinity ? Math.Max(c, 1 / c) : 1;
    }
}
