using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>
/// The artificial hummingbird algorithm (AHA): each bird forages near another's food source or near its own, along one,
/// some or all coordinates. Unless <see cref="Invariant"/> is set, it is very strongly drawn to the origin.
/// </summary>
[Algorithm("aha", "Artificial hummingbird algorithm", "Zhao, Wang and Mirjalili, Computer Methods in Applied Mechanics and Engineering 388 (2022)")]
public partial struct ArtificialHummingbird : IAlgorithm
{
    private Population _birds;
    private Population _candidates;
    private VisitTable _table;
    private Row _origin;
    private Foraging _foraging;

    // Where each bird's candidate is.
    private int[] _places;
    private int[] _improved;
    private int _turns;
    private int _turn;
    private int _migrant;
    private Phase _phase;

    private enum Phase
    {
        FirstBatch,
        GuidedBird,
        Migration,
    }

    /// <summary>The number of birds. Memory grows with its square.</summary>
    [Setting(50, Min = 2)]
    public partial int Population { get; init; }

    /// <summary>The iterations between two migrations of the worst bird.</summary>
    [Setting(0, Min = 1, Automatic = "twice the population")]
    public partial int MigrationPeriod { get; init; }

    /// <summary>Whether a territorial step scales with the box instead of the distance from the origin.</summary>
    [Setting(false)]
    public partial bool Invariant { get; init; }

    /// <summary>Whether the birds forage one after another, as in the paper, or all together, which is faster and greedier.</summary>
    [Setting(Updating.Immediate)]
    public partial Updating Updating { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _birds = workspace.StartingPopulation(Population);
        _table = new VisitTable(workspace, Population);
        _candidates = workspace.Population(Population);
        _origin = workspace.Row();
        _foraging = new Foraging(workspace, Population);
        _places = workspace.Array<int>(Population);
        _improved = workspace.Array<int>(Population);
        workspace.PromiseToStayInBounds();
    }

    void IAlgorithm.Start(SearchContext search) => _table.Start(_birds.Rank());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    Batch IAlgorithm.Propose(SearchContext search)
    {
        if (_phase == Phase.GuidedBird)
        {
            // The last place is free, since not all birds are territorial.
            int last = _candidates.Count - 1;
            ForageGuided(search, new ReadOnlySpan<int>(in _turn), Foraging.KindOf(_foraging.WayOf(_turn)), last);
            return _candidates.Slice(last, 1);
        }

        if (_phase == Phase.Migration)
        {
            _migrant = _birds.WorstIndex();
            search.Sample(_birds[_migrant]); // eq. 11
            return _birds.Slice(_migrant, 1);
        }

        // A bird whose turn the budget will not reach must not be evaluated ahead of those before it.
        (_turn, _turns) = (0, search.IsTimed ? _birds.Count : (int)Math.Clamp(search.Remaining, 1, _birds.Count));
        _foraging.Draw(_turns, search.Random);

        // A territorial candidate depends only on its own bird, which nothing changes before its turn. So even with
        // immediate updating these are evaluated together, and their scores wait for that turn.
        int built = 0, ways = Updating == Updating.Deferred ? Foraging.Ways : Foraging.FirstGuided;
        for (int way = 0; way < ways; way++)
        {
            ReadOnlySpan<int> birds = _foraging.Birds(way);
            if (way < Foraging.FirstGuided)
            {
                ForageTerritorial(search, birds, Foraging.KindOf(way), built);
            }
            else
            {
                ForageGuided(search, birds, Foraging.KindOf(way), built);
            }

            built += birds.Length;
        }

        return _candidates.Slice(0, built);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    Step IAlgorithm.Accept(SearchContext search)
    {
        if (_phase == Phase.Migration)
        {
            _table.Promote(_migrant);
            _phase = Phase.FirstBatch;
            return Step.Complete;
        }

        if (Updating == Updating.Deferred)
        {
            SettleTogether(search);
        }
        else if (SettleUpToGuidedBird(search))
        {
            _phase = Phase.GuidedBird;
            return Step.Partial;
        }

        bool migrates = search.Iteration % (MigrationPeriod > 0 ? MigrationPeriod : 2 * _birds.Count) == 0;
        _phase = migrates ? Phase.Migration : Phase.FirstBatch;
        return migrates ? Step.Partial : Step.Complete;
    }

    /// <summary>Eq. 9, whose step is the bird's distance from the origin: the cause of the pull.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void ForageTerritorial(SearchContext search, ReadOnlySpan<int> birds, FlightKind kind, int place)
    {
        // A quarter of the width is the mean size of a coordinate in a box around the origin.
        bool invariant = Invariant;
        double scale = invariant ? 0.25 : 1;
        foreach (int bird in birds)
        {
            Row x = _birds[bird];
            Flight.Take(kind, _candidates[place], x, invariant ? search.Width : x, _origin, scale, search);
            _places[bird] = place++;
        }
    }

    /// <summary>Eq. 6. A coordinate that does not move is the target's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private readonly void ForageGuided(SearchContext search, ReadOnlySpan<int> birds, FlightKind kind, int place)
    {
        foreach (int bird in birds)
        {
            Row target = _birds[_table.Visit(bird)];
            Flight.Take(kind, _candidates[place], target, _birds[bird], target, scale: 1, search);
            _places[bird] = place++;
        }
    }

    /// <summary>Takes the turns whose scores are known, and says whether a guided bird comes next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool SettleUpToGuidedBird(SearchContext search)
    {
        for (bool scored = _phase == Phase.GuidedBird; _turn < _turns
            && (scored || _foraging.WayOf(_turn) < Foraging.FirstGuided); scored = false)
        {
            int bird = _turn++;
            if (search.Better(_candidates.Scores[_places[bird]], _birds.Scores[bird])) // eq. 8
            {
                _birds.Set(bird, _candidates, _places[bird]);
                _table.Promote(bird);
            }
        }

        return _turn < _turns;
    }

    /// <summary>
    /// Birds that improve together share one visit level, so the best of them must be the next target. Promoting them in index
    /// order would send every bird to the last one, whatever its score.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SettleTogether(SearchContext search)
    {
        ReadOnlySpan<Score> offered = _candidates.Scores, held = _birds.Scores;
        ReadOnlySpan<int> places = _places.AsSpan(0, _turns);
        Span<int> worstFirst = _improved;
        int count = 0;
        for (int bird = 0; bird < places.Length; bird++)
        {
            worstFirst[count] = bird;
            count += search.Better(offered[places[bird]], held[bird]) ? 1 : 0;
        }

        for (int sorted = 0; sorted < count; sorted++)
        {
            int bird = worstFirst[sorted], slot = sorted;
            _birds.Set(bird, _candidates, places[bird]);
            for (; slot > 0 && search.NoWorse(held[worstFirst[slot - 1]], held[bird]); slot--)
            {
                worstFirst[slot] = worstFirst[slot - 1];
            }

            worstFirst[slot] = bird;
        }

        foreach (int bird in worstFirst[..count])
        {
            _table.Promote(bird);
        }
    }
}
