using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>
/// One run of <see cref="LSrtde"/> for <see cref="Auto"/>, without constraints, and at less cost. A batch's choices are drawn
/// at once and may coincide. The newest points are never ranked: a tournament of three picks among them, and any of them may be dropped.
/// </summary>
[Algorithm("srtde-stage", "L-SRTDE inside auto", "Stanovov and Semenkin, IEEE Congress on Evolutionary Computation (2024)")]
internal partial struct SrtdeStage : IAlgorithm
{
    // The rows of the table of choices.
    private const int Parent = 0, Leader = 1, Second = 2, First = 3, Rival = 4, LastRival = 5;
    private const int Cell = 6, Crossover = 7, Factor = 8, Forced = 9, Seed = 10;

    private Population _newest;
    private Population _pool;
    private Population _trials;

    // The slots of the best points in the pool, best first, followed by its free slots.
    private int[] _best;
    private Standings _standings;
    private double[] _parentValues;
    private double[] _memory;

    // A column for each trial.
    private Rows _choices;

    // A large number for each variable. The fractions of their products with one draw serve as a draw for each.
    private Row _scatter;
    private double _meanFactor;
    private double _weightedRates;
    private double _weightedSquares;
    private int _firstSize;
    private int _made;
    private int _successes;
    private int _nextSlot;
    private int _nextCell;
    private int _leaders;

    /// <summary>The population to reserve for.</summary>
    [Setting(LSrtde.LeastPopulation, Min = LSrtde.LeastPopulation)]
    public partial int Population { get; init; }

    private readonly bool IsSampled => _leaders > 0;

    /// <summary>Sets the population of the run that was just started.</summary>
    public void Resize(int population) => _firstSize = Math.Clamp(population, LSrtde.LeastPopulation, _newest.Capacity);

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _newest = workspace.Population(Population);
        _pool = workspace.Population(2 * Population);
        _trials = workspace.Population(LSrtde.ChunkFor(workspace.Search));
        _best = workspace.Array<int>(_pool.Capacity);
        _standings = new Standings(workspace, _pool.Capacity);
        _parentValues = workspace.Array<double>(_trials.Capacity);
        _memory = workspace.Array<double>(LSrtde.MemoryCells);
        _choices = workspace.Rows(Seed + 1, _trials.Capacity);
        _scatter = workspace.Row();
        workspace.PromiseToStayInBounds();
        workspace.ShrinksWithBudget = true;
    }

    readonly void IAlgorithm.Start(SearchContext search)
    {
        _memory.AsSpan().Fill(1);
        Scatter(_scatter, search.Random);
        _newest.Count = _firstSize;
        search.Sample(_newest);
        search.Current = _newest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    readonly Batch IAlgorithm.Propose(SearchContext search)
    {
        if (!IsSampled)
        {
            return _newest;
        }

        int count = _trials.Count = Math.Min(_trials.Capacity, _newest.Count - _made);
        var choices = new UncheckedRows(_choices[Parent], _choices.Stride, count);
        Choose(
            choices[Parent], choices[Leader], choices[Second], choices[First], choices[Rival], choices[LastRival],
            choices[Cell], choices[Crossover], choices[Factor], choices[Forced], choices[Seed],
            _newest.Count, _leaders, _meanFactor, search.Dimension, search.Random);

        // With one length for all rows, the JIT drops the rule's checks.
        int n = search.Dimension, stride = Row.Padded(n);
        UncheckedRows newest = new(_newest[0], stride, n), pool = new(_pool[0], stride, n), trials = new(_trials[0], stride, n);
        Row lower = search.Lower.First(n), upper = search.Upper.First(n), scatter = _scatter.First(n);
        ReadOnlySpan<Score> scores = _newest.Scores;
        for (int k = 0; k < count; k++)
        {
            int parent = Whole(choices[Parent][k]), leader = _best[Whole(choices[Leader][k])], second = _best[Whole(choices[Second][k])];
            int first = Winner(scores, Winner(scores, Whole(choices[First][k]), Whole(choices[Rival][k])), Whole(choices[LastRival][k]));
            double crossover = choices[Crossover][k] += _memory[Whole(choices[Cell][k])];
            _parentValues[k] = scores[parent].Value;
            Trial(
                trials[k], newest[parent], pool[leader], newest[first], pool[second], lower, upper, scatter,
                factor: choices[Factor][k], crossover, forced: scatter[Whole(choices[Forced][k])], seed: choices[Seed][k]);
        }

        return _trials;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    Step IAlgorithm.Accept(SearchContext search)
    {
        if (!IsSampled)
        {
            FillPool();
            BeginGeneration(successRate: 0.5);
            return Step.Complete;
        }

        KeepWinners(search);
        _made += _trials.Count;
        if (_made < _newest.Count)
        {
            return Step.Partial;
        }

        if (_successes > 0)
        {
            double rate = _weightedSquares / (_weightedRates * search.Dimension);
            _memory[_nextCell] = (_memory[_nextCell] + (rate < 1 ? rate : 1)) / 2;
            _nextCell = (_nextCell + 1) % LSrtde.MemoryCells;
        }

        _standings.Sort(search, _pool.Scores, _best.AsSpan(0, _newest.Count + _successes), sorted: _newest.Count);
        _newest.Count = Math.Min(_newest.Count, search.RoundUp(LSrtde.SizeAt(search.ShareNow, _firstSize)));
        _nextSlot = _nextSlot < _newest.Count ? _nextSlot : 0;
        BeginGeneration(_successes / (double)_made);
        return Step.Complete;
    }

    private readonly void FillPool()
    {
        for (int slot = 0; slot < _best.Length; slot++)
        {
            _best[slot] = slot;
        }

        _newest.Rank().CopyTo(_best);
        _pool.CopyFrom(_newest);
        _pool.Count = _pool.Capacity;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepWinners(SearchContext search)
    {
        ReadOnlySpan<Score> scores = _trials.Scores;
        Span<int> winners = search.Ranking.Scratch;
        int wins = 0;
        for (int k = 0; k < scores.Length; k++)
        {
            winners[wins] = k;
            wins += Unsafe.BitCast<bool, byte>(scores[k].Value <= _parentValues[k]);
        }

        Row crossovers = _choices[Crossover], forced = _choices[Forced], seeds = _choices[Seed];
        foreach (int k in winners[..wins])
        {
            double gain = _parentValues[k] - scores[k].Value;
            double taken = CountTaken(_scatter, crossovers[k], _scatter[Whole(forced[k])], seeds[k]);
            double weighted = gain < double.PositiveInfinity ? gain * taken : 0;
            _weightedRates += weighted;
            _weightedSquares += weighted * taken;
            _pool.Set(_best[_newest.Count + _successes++], _trials, k);
            _newest.Set(_nextSlot, _trials, k);
            _nextSlot = _nextSlot + 1 < _newest.Count ? _nextSlot + 1 : 0;
        }
    }

    private void BeginGeneration(double successRate)
    {
        _meanFactor = LSrtde.MeanFactor(successRate);
        _leaders = LSrtde.Leaders(successRate, _newest.Count);
        _weightedRates = _weightedSquares = 0;
        _made = _successes = 0;
    }

    private static int Whole(double index) => NativeMath.Truncate(index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Winner(ReadOnlySpan<Score> scores, int a, int b) =>
        a ^ ((a ^ b) & -Unsafe.BitCast<bool, byte>(scores[b].Value < scores[a].Value));

    private static double Fraction(double x) => x - Math.Floor(x);

    private static bool IsTaken(double scatter, double crossover, double forced, double seed) =>
        Fraction(seed * scatter) < crossover | scatter == forced;

    [UpdateRule]
    private static double Scatter([Draw] double u) => 1e5 + (1e6 * u);

    /// <summary>What is left of a draw after an index is taken from it is another draw. Two of them add up to a bell.</summary>
    [UpdateRule]
    private static void Choose(
        [Each] out double parent, [Each] out double leader, [Each] out double second,
        [Each] out double first, [Each] out double rival, [Each] out double lastRival,
        [Each] out double cell, [Each] out double jitter, [Each] out double factor, [Each] out double forced, [Each] out double seed,
        double members, double leaders, double meanFactor, double dimension, [Draw] double a, [Draw] double b, [Draw] double c)
    {
        const double UnitBell = 2.449489742783178;
        parent = a * members;
        leader = Fraction(parent) * leaders;
        second = b * members;
        forced = Fraction(second) * dimension;
        cell = c * LSrtde.MemoryCells;
        first = Fraction(cell) * members;
        rival = Fraction(first) * members;
        lastRival = Fraction(rival) * members;
        factor = meanFactor + (0.02 * UnitBell * (Fraction(leader) - Fraction(a * 4294967296)));
        jitter = 0.05 * UnitBell * (Fraction(forced) - Fraction(c * 68719476736));
        seed = b;
    }

    /// <summary>Mutation and binomial crossover, with a stray coordinate drawn anew.</summary>
    [UpdateRule]
    private static double Trial(
        [Each] double x, [Each] double leader, [Each] double first, [Each] double second,
        [Each] double lower, [Each] double upper, [Each] double scatter,
        double factor, double crossover, double forced, double seed)
    {
        double mutant = x + (factor * (leader - x + (first - second)));
        double anew = lower + (Fraction(seed * scatter * 1024) * (upper - lower));
        mutant = mutant >= lower & mutant <= upper ? mutant : anew;
        return IsTaken(scatter, crossover, forced, seed) ? mutant : x;
    }

    [SumRule]
    private static double CountTaken([Each] double scatter, double crossover, double forced, double seed) =>
        IsTaken(scatter, crossover, forced, seed) ? 1.0 : 0.0;
}
