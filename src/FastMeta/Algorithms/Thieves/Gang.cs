using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>A thief's ways to move, each named after its rule in <see cref="ThiefRules"/>.</summary>
internal enum ThiefMove
{
    Scatter,
    Track,
    Wander,
    ScatterByPartner,
}

/// <summary>What one thief will do in this iteration.</summary>
internal record struct ThiefPlan(ThiefMove Move, int Partner, double Distance);

/// <summary>
/// The search that all forms of AFT share. An iteration begins with a plan for each thief, as plain AFT draws it. A variant
/// amends the plans, and the gang carries them out.
/// </summary>
[AlgorithmState]
internal partial struct Gang
{
    public const string Citation = "Braik, Ryalat and Al-Zoubi, Neural Computing and Applications 34 (2022)";

    private Population _positions;
    private Population _bests;
    private ThiefPlan[] _plans;
    private bool _invariant;
    private int _perBatch;
    private int _next;

    public Gang(Workspace workspace, IThiefSettings settings)
    {
        int size = settings.Population;
        _positions = workspace.StartingPopulation(size);
        _bests = workspace.Population(size);
        _plans = workspace.Array<ThiefPlan>(size);
        _invariant = settings.Invariant;
        _perBatch = settings.Updating == Updating.Immediate ? 1 : size;
        workspace.PromiseToStayInBounds();
    }

    /// <summary>Each thief's best point, which is also Marjaneh's memory (eq. 7).</summary>
    public readonly Population Bests => _bests;

    /// <summary>Whether an iteration is about to begin.</summary>
    public readonly bool NeedsPlans => _next == 0;

    /// <summary>The thieves in the batch last proposed.</summary>
    public readonly (int First, int End) Moved => (_next, _next + _perBatch);

    public readonly void Start() => _bests.CopyFrom(_positions);

    /// <summary>Draws this iteration's plans, and returns them to be amended.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly Span<ThiefPlan> Plan(RandomSource random, double distance, double perception)
    {
        foreach (ref ThiefPlan plan in _plans.AsSpan())
        {
            // Eq. 6 never picks the last thief.
            plan = new(ThiefRules.Choose(random.Uniform(), random.Uniform(), perception), random.Index(_plans.Length - 1), distance);
        }

        return _plans;
    }

    /// <summary>Moves the next thief, or all of them. A move reads no other thief's position, so it can overwrite its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly Batch Move(SearchContext search)
    {
        RandomSource random = search.Random;
        Row g = search.Best, lower = search.Lower, upper = search.Upper;
        for (int i = _next; i < _next + _perBatch; i++)
        {
            (ThiefMove move, int partner, double td) = _plans[i];
            Row y = _positions[i], p = _bests[i], m = _bests[partner];
            if (move == ThiefMove.Scatter)
            {
                ThiefRules.Scatter(y, g, y, p, m, lower, upper, td, random);
            }
            else if (move == ThiefMove.Track)
            {
                ThiefRules.Track(y, g, y, p, m, lower, upper, td * random.Sign(), random.Uniform(), random.Uniform());
            }
            else if (move == ThiefMove.ScatterByPartner)
            {
                ThiefRules.ScatterByPartner(y, g, y, m, lower, upper, td, random);
            }
            else if (_invariant)
            {
                ThiefRules.WanderNearBest(y, g, lower, upper, td, random);
            }
            else
            {
                ThiefRules.Wander(y, lower, upper, td, random);
            }
        }

        return _positions.Slice(_next, _perBatch);
    }

    /// <summary>Whether a thief that has just moved beats its own best. Ask before <see cref="Remember"/>.</summary>
    public readonly bool HasImproved(SearchContext search, int thief) => search.Better(_positions.Scores[thief], _bests.Scores[thief]);

    /// <summary>Updates the personal bests (eq. 7, with its inequality reversed).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Step Remember(SearchContext search)
    {
        if (_perBatch > 1)
        {
            _bests.KeepBetter(_positions);
            return Step.Complete;
        }

        if (HasImproved(search, _next))
        {
            _bests.Set(_next, _positions, _next);
        }

        _next = _next + 1 == _plans.Length ? 0 : _next + 1;
        return NeedsPlans ? Step.Complete : Step.Partial;
    }
}
