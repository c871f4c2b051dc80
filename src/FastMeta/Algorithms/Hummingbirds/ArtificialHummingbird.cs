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
    private Flight _flight;

    // This iteration's birds by their way of foraging, each list in index order. Territorial candidates come first.
    private int[] _territorial;
    private int[] _guided;
    private int _territorialCount;
    private int _guidedCount;
    private int _territorialDone;
    private int _guidedDone;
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
        _flight = new Flight(workspace);
        _territorial = workspace.Array<int>(Population);
        _guided = workspace.Array<int>(Population);
        workspace.PromiseToStayInBounds();
    }

    void IAlgorithm.Start(SearchContext search) => _table.Start(_birds.Rank());

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    Batch IAlgorithm.Propose(SearchContext search)
    {
        if (_phase == Phase.GuidedBird)
        {
            return _candidates.Slice(ForageGuided(search, _guidedDone), 1);
        }

        if (_phase == Phase.Migration)
        {
            _migrant = _birds.WorstIndex();
            search.Sample(_birds[_migrant]); // eq. 11
            return _birds.Slice(_migrant, 1);
        }

        // A territorial candidate depends only on its own bird, which nothing changes before its turn. So even with
        // immediate updating these are evaluated together, and their scores wait for that turn.
        ChooseForaging(search);
        bool invariant = Invariant;
        for (int k = 0; k < _territorialCount; k++)
        {
            _flight.Territorial(_candidates[k], _birds[_territorial[k]], invariant, search);
        }

        int early = Updating == Updating.Deferred ? _guidedCount : 0;
        for (int k = 0; k < early; k++)
        {
            ForageGuided(search, k);
        }

        return _candidates.Slice(0, _territorialCount + early);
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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseForaging(SearchContext search)
    {
        // A bird whose turn the budget will not reach must not be evaluated ahead of those before it.
        int turns = search.IsTimed ? _birds.Count : (int)Math.Clamp(search.Remaining, 1, _birds.Count);
        int guides = 0;
        for (int bird = 0; bird < turns; bird++)
        {
            // Writing both lists spares a branch on the coin toss.
            _guided[guides] = _territorial[bird - guides] = bird;
            guides += search.Random.Uniform() < 0.5 ? 1 : 0;
        }

        (_guidedCount, _territorialCount, _guidedDone, _territorialDone) = (guides, turns - guides, 0, 0);
    }

    /// <summary>Builds the candidate of the k-th guided bird, and returns its place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly int ForageGuided(SearchContext search, int k)
    {
        _flight.Guided(_candidates[_territorialCount + k], _birds[_guided[k]], _birds[_table.Visit(_guided[k])], search);
        return _territorialCount + k;
    }

    /// <summary>Takes the turns whose scores are known, and says whether a guided bird comes next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool SettleUpToGuidedBird(SearchContext search)
    {
        if (_phase == Phase.GuidedBird)
        {
            Settle(search, _guided[_guidedDone], _territorialCount + _guidedDone);
            _guidedDone++;
        }

        bool guidedIsLeft = _guidedDone < _guidedCount;
        for (int due = guidedIsLeft ? _guided[_guidedDone] - _guidedDone : _territorialCount; _territorialDone < due; _territorialDone++)
        {
            Settle(search, _territorial[_territorialDone], _territorialDone);
        }

        return guidedIsLeft;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Settle(SearchContext search, int bird, int candidate)
    {
        if (search.Better(_candidates.Scores[candidate], _birds.Scores[bird])) // eq. 8
        {
            _birds.Set(bird, _candidates, candidate);
            _table.Promote(bird);
        }
    }

    /// <summary>
    /// Birds that improve together share one visit level, so the best of them must be the next target. Promoting them in index
    /// order would send every bird to the last one, whatever its score.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SettleTogether(SearchContext search)
    {
        // One list of each candidate's bird, whose front is then reused for the improved birds, worst first.
        Span<int> owners = _territorial.AsSpan(0, _territorialCount + _guidedCount);
        _guided.AsSpan(0, _guidedCount).CopyTo(owners[_territorialCount..]);
        ReadOnlySpan<Score> offered = _candidates.Scores, held = _birds.Scores;
        int improved = 0;
        for (int k = 0; k < owners.Length; k++)
        {
            int bird = owners[k];
            if (search.Better(offered[k], held[bird]))
            {
                _birds.Set(bird, _candidates, k);
                int place = improved++;
                for (; place > 0 && Precedes(search, held, owners[place - 1], bird); place--)
                {
                    owners[place] = owners[place - 1];
                }

                owners[place] = bird;
            }
        }

        foreach (int bird in owners[..improved])
        {
            _table.Promote(bird);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Precedes(SearchContext search, ReadOnlySpan<Score> scores, int a, int b) =>
        search.Better(scores[a], scores[b]) | (a < b & search.NoWorse(scores[a], scores[b]));
}
