using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>The acceptance rule of simulated annealing (the SA-MFO paper's eq. 5).</summary>
internal static class Metropolis
{
    // exp(-37) is below the smallest uniform draw but 0, so a steeper rise needs neither the draw nor the exponential.
    private const double SteepestRise = 37;

    /// <summary>Each member takes its candidate if that is no worse, or else with the chance exp(-rise / temperature).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Select(SearchContext search, Population members, Population candidates, double temperature)
    {
        members.KeepBetter(candidates, acceptTies: true);
        if (temperature == 0)
        {
            return;
        }

        ReadOnlySpan<Score> held = members.Scores, offered = candidates.Scores;
        for (int i = 0; i < held.Length; i++)
        {
            // A candidate that has just been taken has no rise.
            double rise = search.Fitness(offered[i]) - search.Fitness(held[i]);
            if ((rise > 0 & rise < SteepestRise * temperature) && search.Random.Uniform() < KernelMath.Exp(-rise / temperature))
            {
                members.Set(i, candidates, i);
            }
        }
    }
}
