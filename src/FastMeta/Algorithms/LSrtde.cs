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
    internal const int LeastPopulation = 4;
    internal const int MemoryCells = 5;

    private const int Chunk = 16;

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

    /// <summary>How many trials are evaluated together.</summary>
    internal static int ChunkFor(SearchContext search) => search.BatchSize is { } size ? size * Math.Max(1, Chunk / size) : Chunk;

    internal static int SizeAt(double share, int firstSize) =>
        Math.Max(LeastPopulation, (int)(firstSize + ((LeastPopulation - firstSize) * share)));

    internal static double MeanFactor(double successRate) => 0.4 + (0.25 * KernelMath.Tanh(5 * successRate));

    /// <summary>How many of the best points a trial may be drawn toward.</summary>
    internal static int Leaders(double successRate, int size) => Math.Max(2, (int)(0.7 * size * KernelMath.Exp(-7 * successRate)));

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _firstSize = Population > 0 ? Population : workspace.FitPopulation(20.0 * workspace.Dimension, rowsPerMember: 3, LeastPopulation);
        _newest = workspace.Population(_firstSize);
        _pool = workspace.Population(2 * _firstSize);
        _ranks = workspace.Array<int>(_firstSize);
        _best = workspace.Array<int>(2 * _firstSize);
        _renamed = workspace.Array<int>(_firstSize);
        _standings = new Standings(workspace, 2 * _firstSize);
        int chunk = ChunkFor(workspace.Search);
        _trials = workspace.Population(chunk);
        _parents = workspace.Array<Score>(chunk);
        _trialRates = workspace.Array<double>(chunk);
        _goodRates = workspace.Array<double>(_firstSize);
        _memory = workspace.Array<double>(MemoryCells);
        _rankShares = workspace.Rows(1, chunk)[0];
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
        MakeTrials(search);
        return _trials;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void MakeTrials(SearchContext search)
    {
        // The ranks stay as they are for the whole generation, although the members change.
        ReadOnlySpan<int> ranks = _ranks, best = _best;
        RandomSource random = search.Random;
        int size = _newest.Count;
        double perCoordinate = 1.0 / search.Dimension;
        RankShare(_rankShares, random);
        for (int k = 0; k < _trials.Count; k++)
        {
            int parent = random.Index(size), leader, second;
            do
            {
                leader = random.Index(_leaders);
            }
            while (leader == parent);

            int first = ranks[Math.Min(size - 1, (int)(size * _rankShares[k]))];
            while (first == leader)
            {
                first = ranks[Math.Min(size - 1, (int)(size * RankShare(random.Uniform())))];
            }

            do
            {
                second = random.Index(size);
            }
            while (second == leader || second == first);

            // The factor's mean is at least 17 deviations inside [0, 1], so it never needs the authors' redraw.
            double factor = _meanFactor + (0.02 * random.Normal());
            double crossover = _memory[random.Index(MemoryCells)] + (0.05 * random.Normal());
            int forced = random.Index(search.Dimension);
            _parents[k] = _newest.Scores[parent];
            _trialRates[k] = perCoordinate * Trial(
                _trials[k], _newest[parent], _pool[best[leader]], _newest[first], _pool[best[second]],
                search.Lower, search.Upper, factor, crossover, forced, random);
        }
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
        int size = Math.Min(search.RoundUp(SizeAt(search.ShareNow, _firstSize)), _newest.Count);
        _standings.Sort(search, _pool.Scores, _best.AsSpan(0, _newest.Count + _successes.Count), sorted: _newest.Count);
        RankAgain(search);
        Shrink(size);
        BeginGeneration(_successes.Count / (double)_made);
        return Step.Complete;
    }

    private void BeginGeneration(double successRate)
    {
        _meanFactor = MeanFactor(successRate);
        _leaders = Leaders(successRate, _newest.Count);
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

    /// <summary>A rank as a share of the population, with a density that falls as exp(-3 share).</summary>
    [UpdateRule]
    private static double RankShare([Draw] double u) => KernelMath.Log(1 - (u * 0.950212931632136)) * (-1.0 / 3);

    /// <summary>Mutation and binomial crossover, with a stray coordinate drawn anew. Counts the coordinates taken from the mutant.</summary>
    [SumRule]
    private static double Trial(
        [Each] out double trial, [Each] double x, [Each] double leader, [Each] double first, [Each] double second,
        [Each] double lower, [Each] double upper, double factor, double crossover, int forced, [Coordinate] int j, [Draw] double u)
    {
        double mutant = x + (factor * (leader - x)) + (factor * (first - second));

        // The low 32 bits of the draw are a second one, on which the crossover has no bearing.
        double shifted = u * (1 << 20);
        double anew = lower + ((shifted - Math.Floor(shifted)) * (upper - lower));
        bool taken = u < crossover | j == forced;
        double repaired = mutant < lower | mutant > upper ? anew : mutant;
        trial = !taken ? x : repaired;
        return taken ? 1 : 0;
    }
}
