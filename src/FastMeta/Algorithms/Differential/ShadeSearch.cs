using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>
/// What L-SHADE and jSO share: current-to-pbest/1 mutation with an archive, parameters drawn from a history of successes,
/// and a population that shrinks in step with the budget.
/// </summary>
[AlgorithmState]
internal partial struct ShadeSearch
{
    public const int LeastPopulation = 4;

    // Looking for the worst member this many times costs about as much as a sort.
    private const int MostDroppedSingly = 24;

    // The archive follows the members in the same rows, so that a draw from their union needs no branch.
    private readonly Population _members;
    private readonly Population _trials;

    // One entry for each trial: its parameters, and the indices that it draws.
    private readonly Row _factors;
    private readonly Row _crossovers;
    private readonly Rows _picks;
    private readonly int[] _winners;
    private readonly double _archiveRate;
    private ShadeMemory _memory;
    private Leaders _leaders;
    private Successes _successes;
    private int _archived;
    private bool _sampled;

    public ShadeSearch(Workspace workspace, int population, double archiveRate, ShadeMemory memory)
    {
        _trials = workspace.Population(population);
        _members = workspace.Population(population + (int)(archiveRate * population));
        _factors = workspace.Rows(1, population)[0];
        _crossovers = workspace.Rows(1, population)[0];
        _picks = workspace.Rows(4, population);
        _leaders = new Leaders(workspace, population);
        _winners = workspace.Array<int>(population);
        _successes = new Successes(workspace, population);
        _archiveRate = archiveRate;
        _memory = memory;
        FirstSize = population;
        workspace.PromiseToStayInBounds();
        workspace.ShrinksWithBudget = true;
    }

    /// <summary>The population that the run begins with, at most the one reserved.</summary>
    public int FirstSize { readonly get; set => field = Math.Clamp(value, LeastPopulation, _trials.Capacity); }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Batch Propose(SearchContext search, in ShadeSchedule schedule)
    {
        if (!_sampled)
        {
            _memory.Reset();
            _members.Count = FirstSize;
            search.Sample(_members);
            return search.Current = _members;
        }

        RandomSource random = search.Random;
        Rows points = _members.Points;
        int size = _trials.Count = _members.Count;
        ReadOnlySpan<int> leaders = _leaders.Find(search, _members, Math.Max(2, (int)((schedule.BestShare * size) + 0.5)));
        Row factors = _factors.First(size), crossovers = _crossovers.First(size);
        Row ranks = _picks[0].First(size), firsts = _picks[1].First(size), seconds = _picks[2].First(size), forced = _picks[3].First(size);
        _memory.Draw(factors, crossovers, random, schedule);
        Pick(ranks, firsts, seconds, forced, leaders.Length, size, _archived, _trials.Capacity, search.Dimension, random);
        for (int i = 0; i < size; i++)
        {
            int leader = leaders[Whole(ranks[i])];
            while (schedule.LeaderDiffers && leader == i)
            {
                leader = leaders[random.Index(leaders.Length)];
            }

            Trial(
                _trials[i], points[i], points[leader], points[Whole(firsts[i])], points[Whole(seconds[i])], search.Lower, search.Upper,
                schedule.LeaderWeight * factors[i], factors[i], crossovers[i], Whole(forced[i]), random);
        }

        return _trials;
    }

    public Step Accept(SearchContext search)
    {
        if (_sampled)
        {
            Select(search);
            Shrink(search.RoundUp((int)(FirstSize + ((LeastPopulation - FirstSize) * search.ShareNow) + 0.5)));
        }

        _sampled = true;
        return Step.Complete;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Select(SearchContext search)
    {
        ReadOnlySpan<Score> offered = _trials.Scores, held = _members.Scores;
        int wins = 0, room = (int)(_archiveRate * held.Length);
        for (int i = 0; i < offered.Length; i++)
        {
            _winners[wins] = i;
            wins += Unsafe.BitCast<bool, byte>(search.NoWorse(offered[i], held[i]));
        }

        _successes.Clear();
        foreach (int i in _winners.AsSpan(0, wins))
        {
            if (search.Better(offered[i], held[i]))
            {
                (_factors[_successes.Count], _crossovers[_successes.Count]) = (_factors[i], _crossovers[i]);
                _successes.Add(search, held[i], offered[i]);
                if (room > 0)
                {
                    _members[i].CopyTo(_members.Points[_trials.Capacity + (_archived < room ? _archived++ : search.Random.Index(room))]);
                }
            }

            _members.Set(i, _trials, i);
        }

        if (_successes.Count > 0)
        {
            _memory.Learn(_successes, _factors.Span, _crossovers.Span);
        }
    }

    private void Shrink(int size)
    {
        if (size < _members.Count - MostDroppedSingly)
        {
            _members.Sort();
            _members.Count = size;
        }

        for (; size < _members.Count; _members.Count--)
        {
            _members.Set(_members.WorstIndex(), _members, _members.Count - 1);
        }

        _archived = Math.Min(_archived, (int)(_archiveRate * _members.Count));
    }

    private static int Whole(double index) => NativeMath.Truncate(index);

    /// <summary>Draws member i's leader, partners and forced coordinate. Each partner steps over those already taken, so none is redrawn.</summary>
    [UpdateRule]
    private static void Pick(
        [Each] out double rank, [Each] out double first, [Each] out double second, [Each] out double forced,
        double leaders, double members, double archived, double archiveStart, double dimension,
        [Coordinate] int i, [Draw] double a, [Draw] double b, [Draw] double c, [Draw] double d)
    {
        double inMembers = Math.Floor(b * (members - 1)), inBoth = Math.Floor(c * (members + archived - 2));
        inBoth += inBoth >= inMembers ? 1 : 0;
        inBoth += inBoth >= i ? 1 : 0;
        rank = a * leaders;
        first = inMembers >= i ? inMembers + 1 : inMembers;
        second = inBoth >= members ? inBoth - members + archiveStart : inBoth;
        forced = d * dimension;
    }

    /// <summary>Current-to-pbest/1 mutation, midpoint repair and binomial crossover.</summary>
    [UpdateRule]
    private static double Trial(
        [Each] double x, [Each] double leader, [Each] double first, [Each] double second, [Each] double lower, [Each] double upper,
        double pull, double factor, double crossover, int forced, [Coordinate] int j, [Draw] double u)
    {
        double mutant = x + (pull * (leader - x)) + (factor * (first - second));
        double repaired = Repair.ToMidpoint(mutant, x, lower, upper);
        return u < crossover | j == forced ? repaired : x;
    }
}
