namespace FastMeta.Comparators;

/// <summary>
/// A real-coded genetic algorithm: binary tournaments, simulated binary crossover, polynomial mutation, and survival of the best
/// among parents and children.
/// </summary>
[Algorithm("ga", "Genetic algorithm", "Holland (1975); operators from Deb and Agrawal (1995) and Deb and Goyal (1996)")]
public partial struct GeneticAlgorithm : IAlgorithm
{
    private Population _members;
    private Population _children;

    /// <summary>The number of members.</summary>
    [Setting(50, Min = 2)]
    public partial int Population { get; init; }

    /// <summary>The chance that a pair of parents crosses.</summary>
    [Setting(0.9, Min = 0, Max = 1)]
    public partial double Crossover { get; init; }

    /// <summary>The chance that a coordinate mutates.</summary>
    [Setting(0.05, Min = 0, Max = 1)]
    public partial double Mutation { get; init; }

    /// <summary>The crossover's distribution index; higher keeps children nearer their parents.</summary>
    [Setting(20.0, Min = 0)]
    public partial double CrossoverIndex { get; init; }

    /// <summary>The mutation's distribution index; higher gives smaller steps.</summary>
    [Setting(20.0, Min = 0)]
    public partial double MutationIndex { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        _members = workspace.StartingPopulation(Population);
        _children = workspace.Population(Population + (Population % 2));
    }

    void IAlgorithm.Start(SearchContext search)
    {
        _members.Sort();

        // In an odd population, the last pair's second child is bred and dropped.
        _children.Count = _members.Count;
    }

    Batch IAlgorithm.Propose(SearchContext search)
    {
        RandomSource random = search.Random;
        for (int i = 0; i < _children.Count; i += 2)
        {
            Tournament(random).CopyTo(_children[i]);
            Tournament(random).CopyTo(_children[i + 1]);
            if (random.Uniform() < Crossover)
            {
                Cross(_children[i], _children[i + 1], CrossoverIndex, random);
            }
        }

        for (int i = 0; i < _children.Count; i++)
        {
            Mutate(_children[i], _children[i], search.Lower, search.Upper, Mutation, MutationIndex, random);
        }

        return _children;
    }

    Step IAlgorithm.Accept(SearchContext search)
    {
        search.KeepBest(_members, _children);
        return Step.Complete;
    }

    /// <summary>Simulated binary crossover, of about half the coordinates.</summary>
    [UpdateRule]
    internal static void Cross(
        [Each] ref double a, [Each] ref double b, double eta, [Draw] double chance, [Draw] double u, [Draw] double coin)
    {
        if (chance < 0.5)
        {
            double beta = Draws.EitherSign(KernelMath.Pow(u <= 0.5 ? 2 * u : 1 / (2 - (2 * u)), 1 / (eta + 1)), coin);
            double middle = (a + b) * 0.5, half = beta * (a - b) * 0.5;
            a = middle + half;
            b = middle - half;
        }
    }

    /// <summary>Polynomial mutation. Its steps down and up mirror each other, so one formula serves both.</summary>
    [UpdateRule]
    internal static double Mutate(
        [Each] double child, [Each] double lower, [Each] double upper, double rate, double eta, [Draw] double chance, [Draw] double u)
    {
        double x = Geometry.Clamp(child, lower, upper);
        if (chance >= rate)
        {
            return x;
        }

        bool down = u <= 0.5;
        double width = upper - lower;
        double room = (down ? x - lower : upper - x) / width;
        double v = down ? 2 * u : 2 - (2 * u);
        double step = width * (1 - KernelMath.Pow(v + ((1 - v) * KernelMath.Pow(1 - room, eta + 1)), 1 / (eta + 1)));
        return down ? x - step : x + step;
    }

    // The members are sorted, so the lower index wins.
    private readonly Row Tournament(RandomSource random) => _members[Math.Min(random.Index(_members.Count), random.Index(_members.Count))];
}
