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

    // The archive follows the members in the same rows, so that a draw from their union needs no branch.
    private readonly Population _members;
    private readonly Population _trials;
    private readonly double[] _factors;
    private readonly double[] _crossovers;
    private readonly int[] _winners;
    private readonly double _archiveRate;
    private ShadeMemory _memory;
    private Successes _successes;
    private int _archived;
    private bool _sampled;

    public ShadeSearch(Workspace workspace, int population, double archiveRate, ShadeMemory memory)
    {
        _trials = workspace.Population(population);
        _members = workspace.Population(population + (int)(archiveRate * population));
        _factors = workspace.Array<double>(population);
        _crossovers = workspace.Array<double>(population);
        _winners = workspace.Array<int>(population);
        _successes = new Successes(workspace, population);
        _archiveRate = archiveRate;
        _memory = memory;
        FirstSize = population;
        workspace.PromiseToStayInBounds();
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
        int size = _trials.Count = _members.Count, gap = _trials.Capacity - size;
        ReadOnlySpan<int> leaders = _members.Rank()[..Math.Max(2, (int)((schedule.BestShare * size) + 0.5))];
        for (int i = 0; i < size; i++)
        {
            (double factor, double crossover) = _memory.Draw(random, schedule);
            (_factors[i], _crossovers[i]) = (factor, crossover);
            int leader;
            do
            {
                leader = leaders[random.Index(leaders.Length)];
            }
            while (schedule.LeaderDiffers && leader == i);

            // Distinct partners with no redraws: each index steps over those already taken.
            int first = random.Index(size - 1), second = random.Index(size + _archived - 2);
            second += Unsafe.BitCast<bool, byte>(second >= first);
            first += Unsafe.BitCast<bool, byte>(first >= i);
            second += Unsafe.BitCast<bool, byte>(second >= i);
            second += gap * Unsafe.BitCast<bool, byte>(second >= size);

            int forced = random.Index(search.Dimension);
            Trial(
                _trials[i], points[i], points[leader], points[first], points[second], search.Lower, search.Upper,
                schedule.LeaderWeight * factor, factor, crossover, forced, random);
        }

        return _trials;
    }

    public Step Accept(SearchContext search)
    {
        if (_sampled)
        {
            Select(search);
            Shrink((int)(FirstSize + ((LeastPopulation - FirstSize) * search.ShareNow) + 0.5));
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
            _memory.Learn(_successes, _factors, _crossovers);
        }
    }

    private void Shrink(int size)
    {
        if (size == _members.Count - 1)
        {
            _members.Set(_members.WorstIndex(), _members, size);
        }
        else if (size < _members.Count)
        {
            _members.Sort();
        }

        _members.Count = Math.Min(size, _members.Count);
        _archived = Math.Min(_archived, (int)(_archiveRate * _members.Count));
    }

    /// <summary>Current-to-pbest/1 mutation, midpoint repair and binomial crossover.</summary>
    [UpdateRule]
    private static double Trial(
        [Each] double x, [Each] double leader, [Each] double first, [Each] double second, [Each] double lower, [Each] double upper,
        double pull, double factor, double crossover, int forced, [Coordinate] int j, [Draw] double u)
    {
        double mutant = x + (pull * (leader - x)) + (factor * (first - second));
        double repaired = mutant < lower ? (lower + x) * 0.5 : mutant > upper ? (upper + x) * 0.5 : mutant;
        return u < crossover | j == forced ? repaired : x;
    }
}
