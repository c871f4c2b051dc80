using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

// How trials are made: as published, or in the quicker way that auto uses.
public partial struct LSrtde
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void MakeTrialsAsPublished(SearchContext search)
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

    /// <summary>Inside auto, all the choices are drawn at once in SIMD and may coincide, and a tournament of three saves ranking the newest points.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly void MakeTrialsQuickly(SearchContext search)
    {
        int count = _trials.Count;
        var choices = new UncheckedRows(_rankShares, _rankShares.Length / Choices, count);
        UncheckedRows newest = _newest.Points.Unchecked, pool = _pool.Points.Unchecked, trials = _trials.Points.Unchecked;
        Row parents = choices[0], leaders = choices[1], firsts = choices[2], seconds = choices[3], rivals = choices[8];
        Row factors = choices[4], jitters = choices[5], cells = choices[6], forced = choices[7];
        Choose(
            parents, leaders, firsts, rivals, seconds, factors, jitters, cells, forced,
            _newest.Count, _leaders, _meanFactor, search.Dimension, search.Random);
        ReadOnlySpan<Score> scores = _newest.Scores;
        double perCoordinate = 1.0 / search.Dimension;
        for (int k = 0; k < count; k++)
        {
            int parent = Whole(parents[k]);
            int first = Winner(search, scores, Whole(firsts[k]), Whole(rivals[k]));
            first = Winner(search, scores, first, Whole(Fraction(rivals[k]) * scores.Length));
            _parents[k] = scores[parent];
            _trialRates[k] = perCoordinate * Trial(
                trials[k], newest[parent], pool[_best[Whole(leaders[k])]], newest[first], pool[_best[Whole(seconds[k])]],
                search.Lower, search.Upper, factors[k], _memory[Whole(cells[k])] + jitters[k], Whole(forced[k]), search.Random);
        }
    }

    private static int Whole(double index) => NativeMath.Truncate(index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Winner(SearchContext search, ReadOnlySpan<Score> scores, int a, int b) =>
        a ^ ((a ^ b) & -Unsafe.BitCast<bool, byte>(search.Better(scores[b], scores[a])));

    private static double Fraction(double x) => x - Math.Floor(x);

    /// <summary>What is left of a draw after an index is taken from it is another draw. Two of them add up to a bell.</summary>
    [UpdateRule]
    private static void Choose(
        [Each] out double parent, [Each] out double leader, [Each] out double first, [Each] out double rival, [Each] out double second,
        [Each] out double factor, [Each] out double jitter, [Each] out double cell, [Each] out double forced,
        double members, double leaders, double meanFactor, double dimension, [Draw] double a, [Draw] double b, [Draw] double c)
    {
        const double UnitBell = 2.449489742783178;
        parent = a * members;
        leader = Fraction(parent) * leaders;
        second = b * members;
        forced = Fraction(second) * dimension;
        cell = c * MemoryCells;
        first = Fraction(cell) * members;
        rival = Fraction(first) * members;
        factor = meanFactor + (0.02 * UnitBell * (Fraction(leader) - Fraction(a * 4294967296)));
        jitter = 0.05 * UnitBell * (Fraction(forced) - Fraction(c * 68719476736));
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
