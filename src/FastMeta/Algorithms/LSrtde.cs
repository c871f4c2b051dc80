using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>
/// L-SRTDE: differential evolution that sets its step length and its greed from the last generation's success rate. It mixes
/// the newest accepted points with the best ones so far, and shrinks both sets to four as the budget runs out.
/// </summary>
/// <remarks>The authors evaluate one trial at a time. Here 16 go together, which searches as well; a whole generation does not.</remarks>
[Algorithm("lsrtde", "L-SRTDE", "Stanovov and Semenkin, IEEE Congress on Evolutionary Computation (2024)")]
public partial struct LSrtde : IAlgorithm
{
    private const int LeastPopulation = 4;
    private const int Chunk = 16;
    private const int MemoryCells = 5;
    private const int Choices = 9;

    private Population _newest;
    private Population _pool;
    private Population _trials;

    // The slots of the newest points, best first. Then the same for the best points in the pool, followed by its free slots.
    private int[] _ranks;
    private int[] _best;
    private int[] _renamed;
    private Standings _standings;
    private Score[] _parents;
    private double[] _trialRates;
    private double[] _goodRates;
    private double[] _memory;

    // Inside auto it has room for all of a trial's choices.
    private Row _rankShares;
    private Successes _successes;
    private int _firstSize;
    private int _made;
    private int _nextSlot;
    private int _nextCell;
    private int _leaders;
    private double _meanFactor;
    private bool _sampled;

    /// <summary>The number of members at the start.</summary>
    [Setting(0, Min = LeastPopulation, Automatic = "20 per variable")]
    public partial int Population { get; init; }

    /// <summary>Makes the run that was just started begin with fewer members than were reserved.</summary>
    internal void Resize(int population) => _firstSize = Math.Clamp(population, LeastPopulation, _newest.Capacity);

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _firstSize = Population > 0 ? Population : workspace.FitPopulation(20.0 * workspace.Dimension, rowsPerMember: 3, LeastPopulation);
        _newest = workspace.Population(_firstSize);
        _pool = workspace.Population(2 * _firstSize);
        _ranks = workspace.Array<int>(_firstSize);
        _best = workspace.Array<int>(2 * _firstSize);
        _renamed = workspace.Array<int>(_firstSize);
        _standings = new Standings(workspace, 2 * _firstSize);
        int chunk = workspace.Search.BatchSize is { } size ? size * Math.Max(1, Chunk / size) : Chunk;
        _trials = workspace.Population(chunk);
        _parents = workspace.Array<Score>(chunk);
        _trialRates = workspace.Array<double>(chunk);
        _goodRates = workspace.Array<double>(_firstSize);
        _memory = workspace.Array<double>(MemoryCells);
        _rankShares = workspace.Rows(1, workspace.Search.IsOutermost ? chunk : Choices * Row.Padded(chunk))[0];
        _successes = new Successes(workspace, _firstSize);
        workspace.PromiseToStayInBounds();
        workspace.ShrinksWithBudget = true;
    }

    readonly void IAlgorithm.Start(SearchContext search) => _memory.AsSpan().Fill(1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    Batch IAlgorithm.Propose(SearchContext search)
    {
        if (!_sampled)
        {
            _newest.Count = _firstSize;
            search.Sample(_newest);
            return search.Current = _newest;
        }

        _trials.Count = Math.Min(_trials.Capacity, _newest.Count - _made);
        if (search.IsOutermost)
        {
            MakeTrialsAsPublished(search);
        }
        else
        {
            MakeTrialsQuickly(search);
        }

        return _trials;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    Step IAlgorithm.Accept(SearchContext search)
    {
        if (!_sampled)
        {
            _sampled = true;
            _newest.Sort();
            for (int slot = 0; slot < _best.Length; slot++)
            {
                _best[slot] = slot;
            }

            _best.AsSpan(0, _firstSize).CopyTo(_ranks);
            _pool.CopyFrom(_newest);
            _pool.Count = _pool.Capacity;
            BeginGeneration(successRate: 0.5);
            return Step.Complete;
        }

        ReadOnlySpan<Score> scores = _trials.Scores;
        Span<int> winners = search.Ranking.Scratch;
        int wins = 0;
        for (int k = 0; k < scores.Length; k++)
        {
            winners[wins] = k;
            wins += Unsafe.BitCast<bool, byte>(search.NoWorse(scores[k], _parents[k]));
        }

        foreach (int k in winners[..wins])
        {
            _goodRates[_successes.Count] = _trialRates[k];
            _pool.Set(_best[_newest.Count + _successes.Count], _trials, k);
            _successes.Add(search, _parents[k], scores[k]);
            _newest.Set(_nextSlot, _trials, k);
            _nextSlot = _nextSlot + 1 < _newest.Count ? _nextSlot + 1 : 0;
        }

        _made += scores.Length;
        if (_made < _newest.Count)
        {
            return Step.Partial;
        }

        Learn();
        int scheduled = (int)(_firstSize + ((LeastPopulation - _firstSize) * search.ShareNow));
        int size = Math.Clamp(search.RoundUp(scheduled), LeastPopulation, _newest.Count);
        _standings.Sort(search, _pool.Scores, _best.AsSpan(0, _newest.Count + _successes.Count), sorted: _newest.Count);
        if (search.IsOutermost)
        {
            RankAgain(search);
        }
        else if (size < _newest.Count)
        {
            _newest.Rank().CopyTo(_ranks);
        }

        Shrink(size);
        BeginGeneration(_successes.Count / (double)_made);
        return Step.Complete;
    }

    private void BeginGeneration(double successRate)
    {
        _meanFactor = 0.4 + (0.25 * KernelMath.Tanh(5 * successRate));
        _leaders = Math.Max(2, (int)(0.7 * _newest.Count * KernelMath.Exp(-7 * successRate)));
        _made = 0;
        _successes.Clear();
    }

    private void Learn()
    {
        if (_successes.Count > 0)
        {
            _successes.Weigh();
            _memory[_nextCell] = (_memory[_nextCell] + _successes.LehmerMean(_goodRates, otherwise: 1)) / 2;
            _nextCell = (_nextCell + 1) % MemoryCells;
        }
    }

    /// <summary>Merges the generation's successes into the ranking of the newest points. In the ring they have overwritten the slots before the next one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void RankAgain(SearchContext search)
    {
        int size = _newest.Count, added = _successes.Count, kept = 0;
        Span<int> ranks = _ranks.AsSpan(0, size);
        foreach (int slot in ranks)
        {
            int age = _nextSlot - 1 - slot;
            ranks[kept] = slot;
            kept += Unsafe.BitCast<bool, byte>(age + (size & (age >> 31)) >= added);
        }

        for (int slot = _nextSlot; kept < size; kept++)
        {
            ranks[kept] = slot = (slot > 0 ? slot : size) - 1;
        }

        _standings.Sort(search, _newest.Scores, ranks, sorted: size - added);
    }

    /// <summary>The worst of the newest points go, and the others keep their order, which is their age.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shrink(int size)
    {
        if (size == _newest.Count)
        {
            return;
        }

        Span<int> renamed = _renamed.AsSpan(0, _newest.Count);
        renamed.Clear();
        foreach (int slot in _ranks.AsSpan(size.._newest.Count))
        {
            renamed[slot] = -1;
        }

        for (int slot = 0, kept = 0; slot < renamed.Length; slot++)
        {
            if (renamed[slot] == 0)
            {
                if (kept < slot)
                {
                    _newest.Set(kept, _newest, slot);
                }

                renamed[slot] = kept++;
            }
        }

        foreach (ref int slot in _ranks.AsSpan(0, size))
        {
            slot = renamed[slot];
        }

        _newest.Count = size;
        _nextSlot %= size;
    }
}
