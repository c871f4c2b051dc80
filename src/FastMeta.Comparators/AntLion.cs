namespace FastMeta.Comparators;

/// <summary>
/// Ant lion optimizer: each ant is the mean of two random walks, in shrinking traps around the best antlion and a chosen one.
/// </summary>
/// <remarks>The choice weighs antlions by 1/f, which suits only positive objectives.</remarks>
[Algorithm("alo", "Ant lion optimizer", "Mirjalili, Advances in Engineering Software 83 (2015)")]
public partial struct AntLion : IAlgorithm
{
    private const int Tosses = CoinWalk.Tosses;

    private Population _members;
    private Population _ants;
    private double[] _runningWeights;
    private Row _position;
    private Row _reached;
    private Row _least;
    private Row _most;

    /// <summary>The number of members.</summary>
    [Setting(50, Min = 1)]
    public partial int Population { get; init; }

    /// <summary>The paper's walks have a step for each iteration of the run. A longer run stretches a walk of this many steps over it.</summary>
    [Setting(1000, Min = 1, Max = 1_000_000)]
    public partial int LongestWalk { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _members = workspace.StartingPopulation(Population);
        _ants = workspace.Population(Population);
        _runningWeights = workspace.Array<double>(Population);
        _position = workspace.Row();
        _reached = workspace.Row();
        _least = workspace.Row();
        _most = workspace.Row();
    }

    readonly void IAlgorithm.Start(SearchContext search) => _members.Sort();

    Batch IAlgorithm.Propose(SearchContext search)
    {
        double sum = 0;
        for (int k = 0; k < _members.Count; k++)
        {
            _runningWeights[k] = sum += 1 / search.Fitness(_members.Scores[k]);
        }

        var (t, iterations) = search.Schedule(_members.Count, _members.Count);
        double tau = t / (double)iterations, trap = 1 / Shrinkage(tau);
        int steps = (int)Math.Min(iterations, LongestWalk), now = (int)Math.Round(tau * steps);
        for (int i = 0; i < _ants.Count; i++)
        {
            _ants[i].Span.Clear();
            AddHalfWalk(search, _ants[i], _members[search.Random.Roulette(_runningWeights)], trap, now, steps);
            AddHalfWalk(search, _ants[i], search.Best, trap, now, steps);
        }

        return _ants;
    }

    Step IAlgorithm.Accept(SearchContext search)
    {
        search.KeepBest(_members, _ants);
        return Step.Complete;
    }

    internal static double Shrinkage(double tau) =>
        1 + (tau * tau switch { > 0.95 => 1e6, > 0.9 => 1e5, > 0.75 => 1e4, > 0.5 => 1e3, > 0.1 => 1e2, _ => 0 });

    /// <summary>Takes <see cref="Tosses"/> steps of 1 or -1, one for each bit of the draw, and keeps the extremes.</summary>
    [UpdateRule]
    internal static void Stride([Each] ref double position, [Each] ref double least, [Each] ref double most, [Draw] double u)
    {
        CoinWalk.Take(Coins(u), out long offset, out long low, out long high);
        Extend(ref position, ref least, ref most, offset, low, high);
    }

    /// <summary>Takes only the first steps of a draw.</summary>
    [UpdateRule]
    internal static void Wander([Each] ref double position, [Each] ref double least, [Each] ref double most, int steps, [Draw] double u)
    {
        long coins = Coins(u), offset = 0, low = 0, high = 0;
        for (int step = 0; step < steps; step++)
        {
            offset += ((coins & 1) << 1) - 1;
            coins >>>= 1;
            low = Math.Min(low, offset);
            high = Math.Max(high, offset);
        }

        Extend(ref position, ref least, ref most, offset, low, high);
    }

    /// <summary>Maps the walk's range onto the trap, whose ends are multiples of the bounds away from the antlion.</summary>
    [UpdateRule]
    internal static double Slide(
        [Each] double ant, [Each] double antlion, [Each] double lower, [Each] double upper,
        [Each] double reached, [Each] double least, [Each] double most, double lowerScale, double upperScale)
    {
        double from = antlion + (lowerScale * lower), to = antlion + (upperScale * upper);
        return ant + (0.5 * (from + ((to - from) * (reached - least) / (most - least))));
    }

    private static long Coins(double u) => (long)(u * (1L << Tosses));

    private static void Extend(ref double position, ref double least, ref double most, long offset, long low, long high)
    {
        // No position is NaN, so Math.Min's care for it would be wasted.
        double lowest = position + low, highest = position + high;
        least = lowest < least ? lowest : least;
        most = highest > most ? highest : most;
        position += offset;
    }

    private readonly void AddHalfWalk(SearchContext search, Row ant, Row antlion, double trap, int now, int steps)
    {
        _position.Span.Clear();
        _position.CopyTo(_least);
        _position.CopyTo(_most);
        Walk(now, search.Random);
        _position.CopyTo(_reached);
        Walk(steps - now, search.Random);
        Slide(
            ant,
            ant,
            antlion,
            search.Lower,
            search.Upper,
            _reached,
            _least,
            _most,
            trap * search.Random.Sign(),
            trap * search.Random.Sign());
    }

    private readonly void Walk(int steps, RandomSource random)
    {
        for (int left = steps; left >= Tosses; left -= Tosses)
        {
            Stride(_position, _least, _most, random);
        }

        if (steps % Tosses > 0)
        {
            Wander(_position, _least, _most, steps % Tosses, random);
        }
    }
}
