using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>Classic differential evolution, DE/rand/1/bin. A coordinate that leaves the box goes halfway from its parent to the bound.</summary>
[Algorithm("de", "Differential evolution", "Storn and Price, Journal of Global Optimization 11 (1997)")]
public partial struct DifferentialEvolution : IAlgorithm
{
    private Population _members;
    private Population _trials;

    /// <summary>The number of members.</summary>
    [Setting(0, Min = 4, Automatic = "10 per variable")]
    public partial int Population { get; init; }

    /// <summary>The weight of the difference vector.</summary>
    [Setting(0.5, Min = 0, Max = 2)]
    public partial double F { get; init; }

    /// <summary>The chance that a coordinate comes from the mutant.</summary>
    [Setting(0.9, Min = 0, Max = 1)]
    public partial double CR { get; init; }

    void IAlgorithm.Reserve(Workspace workspace)
    {
        int size = Population > 0 ? Population : workspace.FitPopulation(10.0 * workspace.Dimension, rowsPerMember: 2, least: 4);
        _members = workspace.StartingPopulation(size);
        _trials = workspace.Population(size);
        workspace.PromiseToStayInBounds();
    }

    readonly void IAlgorithm.Start(SearchContext search)
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    Batch IAlgorithm.Propose(SearchContext search)
    {
        RandomSource random = search.Random;
        int size = _members.Count;
        for (int i = 0; i < size; i++)
        {
            // Three distinct partners with no redraws: each index steps over those already taken.
            int a = random.Index(size - 1), b = random.Index(size - 2), c = random.Index(size - 3);
            c = Skip(c, b);
            (b, c) = (Skip(b, a), Skip(c, a));
            (a, b, c) = (Skip(a, i), Skip(b, i), Skip(c, i));

            int forced = random.Index(search.Dimension);
            Trial(_trials[i], _members[i], _members[a], _members[b], _members[c], search.Lower, search.Upper, F, CR, forced, random);
        }

        return _trials;
    }

    Step IAlgorithm.Accept(SearchContext search)
    {
        _members.KeepBetter(_trials, acceptTies: true);
        return Step.Complete;
    }

    private static int Skip(int index, int taken) => index + (index >= taken ? 1 : 0);

    /// <summary>Mutation (eq. 2), midpoint repair and binomial crossover (eq. 4).</summary>
    [UpdateRule]
    private static double Trial(
        [Each] double x, [Each] double a, [Each] double b, [Each] double c, [Each] double lower, [Each] double upper,
        double f, double cr, int forced, [Coordinate] int j, [Draw] double u)
    {
        double mutant = a + (f * (b - c));
        double repaired = mutant < lower ? (lower + x) * 0.5 : mutant > upper ? (upper + x) * 0.5 : mutant;
        return u < cr | j == forced ? repaired : x;
    }
}
