namespace FastMeta.Comparators;

/// <summary>
/// SHADE: current-to-pbest differential evolution with an archive, which draws F and CR around the means of recent successes.
/// </summary>
[Algorithm("shade", "Success-history adaptive differential evolution", "Tanabe and Fukunaga, Proc. IEEE CEC (2013)")]
public partial struct Shade : IAlgorithm
{
    private Population _members;
    private Population _trials;
    private Population _archive;
    private Controls[] _history;
    private Controls[] _used;
    private int _nextSlot;

    /// <summary>The number of members.</summary>
    [Setting(50, Min = 3)]
    public partial int Population { get; init; }

    /// <summary>The number of generations whose successes are remembered.</summary>
    [Setting(0, Min = 0, Automatic = "the population")]
    public partial int Memory { get; init; }

    /// <summary>The archive's capacity, as a multiple of the population.</summary>
    [Setting(1.0, Min = 0, Max = 100)]
    public partial double Archive { get; init; }

    /// <summary>The share of the best members from which a guide is drawn.</summary>
    [Setting(0.0, Min = 0, Max = 1, Automatic = "drawn from 2/population to 0.2")]
    public partial double P { get; init; }

    private int ArchiveCapacity => (int)Math.Round(Archive * _members.Count);

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _members = workspace.StartingPopulation(Population);
        _trials = workspace.Population(Population);
        _archive = workspace.Population(ArchiveCapacity + Population);
        _history = workspace.Array<Controls>(Memory > 0 ? Memory : Population);
        _used = workspace.Array<Controls>(Population);
    }

    void IAlgorithm.Start(SearchContext search)
    {
        _history.AsSpan().Fill(new Controls(0.5, 0.5));
        _archive.Count = 0;
    }

    Batch IAlgorithm.Propose(SearchContext search)
    {
        RandomSource random = search.Random;
        ReadOnlySpan<int> ranks = _members.Rank();
        int size = _members.Count;
        for (int i = 0; i < size; i++)
        {
            var (f, cr) = _used[i] = DrawAround(_history[random.Index(_history.Length)], random);
            double elite = P > 0 ? P * size : 2 + (random.Uniform() * ((0.2 * size) - 2));
            Row guide = _members[ranks[random.Index(Math.Max(2, (int)(elite + 0.5)))]];
            int a = random.IndexExcept(size, i), b = random.IndexExcept(size + _archive.Count, i, a);
            Row other = b < size ? _members[b] : _archive[b - size];
            Trial(
                _trials[i],
                _members[i],
                guide,
                _members[a],
                other,
                search.Lower,
                search.Upper,
                f,
                cr,
                random.Index(search.Dimension),
                random);
        }

        return _trials;
    }

    Step IAlgorithm.Accept(SearchContext search)
    {
        double total = 0, sumCR = 0, sumF = 0, sumSquaredF = 0;
        for (int i = 0; i < _members.Count; i++)
        {
            if (search.Better(_trials.Scores[i], _members.Scores[i]))
            {
                _archive.Set(_archive.Count++, _members, i);
                double gain = Math.Max(0, search.Fitness(_members.Scores[i]) - search.Fitness(_trials.Scores[i]));
                total += gain;
                sumCR += gain * _used[i].CR;
                sumF += gain * _used[i].F;
                sumSquaredF += gain * _used[i].F * _used[i].F;
            }
        }

        _members.KeepBetter(_trials, acceptTies: true);
        for (; _archive.Count > ArchiveCapacity; _archive.Count--)
        {
            _archive.Set(search.Random.Index(_archive.Count), _archive, _archive.Count - 1);
        }

        if (sumF > 0)
        {
            _history[_nextSlot] = new Controls(sumSquaredF / sumF, sumCR / total);
            _nextSlot = (_nextSlot + 1) % _history.Length;
        }

        return Step.Complete;
    }

    [UpdateRule]
    internal static double Trial(
        [Each] double x, [Each] double guide, [Each] double a, [Each] double b, [Each] double lower, [Each] double upper,
        double f, double cr, int forced, [Coordinate] int j, [Draw] double u) =>
        u < cr | j == forced ? Geometry.Midpoint(x + (f * (guide - x + a - b)), x, lower, upper) : x;

    private static Controls DrawAround(Controls centre, RandomSource random)
    {
        double f;
        do
        {
            f = centre.F + (0.1 * random.Cauchy());
        }
        while (f <= 0);

        return new Controls(Math.Min(f, 1), Math.Clamp(centre.CR + (0.1 * random.Normal()), 0, 1));
    }

    private readonly record struct Controls(double F, double CR);
}
