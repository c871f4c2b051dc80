using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>Classic differential evolution, DE/rand/1/bin. A coordinate that leaves the box goes halfway from its parent to the bound.</summary>
[Algorithm("de", "Differential evolution", "Storn and Price, Journal of Global Optimization 11 (1997)")]
public partial struct DifferentialEvolution : IAlgorithm
{
    private Population _members;
    private Population _trials;
    private Rows _picks;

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
        _picks = workspace.Rows(4, size);
        workspace.PromiseToStayInBounds();
    }

    readonly void IAlgorithm.Start(SearchContext search)
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    Batch IAlgorithm.Propose(SearchContext search)
    {
        RandomSource random = search.Random;
        Pick(_picks[0], _picks[1], _picks[2], _picks[3], _members.Count, search.Dimension, random);

        int size = _members.Count;
        ReadOnlySpan<double> a = _picks[0].Span[..size], b = _picks[1].Span[..size], c = _picks[2].Span[..size];
        ReadOnlySpan<double> forced = _picks[3].Span[..size];
        UncheckedRows x = _members.Points.Unchecked, trials = _trials.Points.Unchecked;
        Row lower = search.Lower, upper = search.Upper;
        double f = F, cr = CR;
        for (int i = 0; i < size; i++)
        {
            Trial(trials[i], x[i], x[Index(a[i])], x[Index(b[i])], x[Index(c[i])], lower, upper, f, cr, Index(forced[i]), random);
        }

        return _trials;
    }

    Step IAlgorithm.Accept(SearchContext search)
    {
        _members.KeepBetter(_trials, acceptTies: true);
        return Step.Complete;
    }

    private static int Index(double whole) => NativeMath.Truncate(whole);

    private static double Skip(double index, double taken) => index >= taken ? index + 1 : index;

    /// <summary>
    /// Draws member i's three partners, and the coordinate that must cross over. Each partner steps over the indices already
    /// taken, so they are distinct with no redraws.
    /// </summary>
    [UpdateRule]
    private static void Pick(
        [Each] out double a, [Each] out double b, [Each] out double c, [Each] out double forced, double size, double dimension,
        [Coordinate] int i, [Draw] double u1, [Draw] double u2, [Draw] double u3, [Draw] double u4)
    {
        double first = Math.Floor(u1 * (size - 1)), second = Math.Floor(u2 * (size - 2)), third = Math.Floor(u3 * (size - 3));
        a = Skip(first, i);
        b = Skip(Skip(second, first), i);
        c = Skip(Skip(Skip(third, second), first), i);
        forced = Math.Floor(u4 * dimension);
    }

    /// <summary>Mutation (eq. 2), midpoint repair and binomial crossover (eq. 4).</summary>
    [UpdateRule]
    private static double Trial(
        [Each] double x, [Each] double a, [Each] double b, [Each] double c, [Each] double lower, [Each] double upper,
        double f, double cr, int forced, [Coordinate] int j, [Draw] double u)
    {
        double mutant = a + (f * (b - c));
        double repaired = Repair.ToMidpoint(mutant, x, lower, upper);
        return u < cr | j == forced ? repaired : x;
    }
}
