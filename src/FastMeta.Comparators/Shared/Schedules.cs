namespace FastMeta.Comparators;

/// <summary>How far a run has come, as the papers count it: iteration t of T, after a first population of N.</summary>
internal static class Schedules
{
    /// <summary>τ = t/T, which is 1 in the last iteration.</summary>
    public static double Tau(this SearchContext search, int population)
    {
        var (t, iterations) = search.Schedule(population, population);
        return t / (double)iterations;
    }

    /// <summary>τ₀ = (t - 1)/T, which is 0 in the first iteration.</summary>
    public static double Tau0(this SearchContext search, int population, int evaluationsPerMember = 1)
    {
        var (t, iterations) = search.Schedule(population, population * evaluationsPerMember);
        return (t - 1) / (double)iterations;
    }
}
