namespace FastMeta.Studies;

/// <summary>One algorithm set against the best-ranked one.</summary>
/// <param name="Algorithm">The algorithm's index.</param>
/// <param name="Z">The difference of mean ranks, in standard errors.</param>
/// <param name="P">The two-sided p-value.</param>
/// <param name="Threshold">The level that <paramref name="P"/> is held against.</param>
/// <param name="AdjustedP">The p-value adjusted for the number of comparisons.</param>
/// <param name="Reject">Whether the algorithm is significantly worse than the best.</param>
public readonly record struct HolmComparison(int Algorithm, double Z, double P, double Threshold, double AdjustedP, bool Reject);

/// <summary>Holm's step-down procedure, which bounds the chance of any false finding among many tests.</summary>
public static class Holm
{
    /// <summary>Compares every algorithm with <see cref="FriedmanResult.Best"/> (Demšar, 2006), smallest p-value first.</summary>
    /// <exception cref="ArgumentException"><paramref name="alpha"/> is not between 0 and 1.</exception>
    public static IReadOnlyList<HolmComparison> Compare(FriedmanResult ranking, double alpha = 0.05)
    {
        ArgumentNullException.ThrowIfNull(ranking);
        if (alpha is not (> 0 and < 1))
        {
            throw new ArgumentOutOfRangeException(nameof(alpha), alpha, "The level must lie between 0 and 1.");
        }

        int k = ranking.MeanRanks.Count, best = ranking.Best;
        double standardError = Math.Sqrt(k * (k + 1.0) / (6.0 * ranking.Problems));
        var tests = Enumerable.Range(0, k)
            .Where(j => j != best)
            .Select(j => (Algorithm: j, Z: (ranking.MeanRanks[j] - ranking.MeanRanks[best]) / standardError))
            .OrderByDescending(test => test.Z)
            .Select(test => (test.Algorithm, test.Z, P: Wilcoxon.TwoSided(test.Z)))
            .ToList();
        double[] adjusted = Adjust([.. tests.Select(test => test.P)]);
        return [.. tests.Select((test, i) =>
            new HolmComparison(test.Algorithm, test.Z, test.P, alpha / (k - 1 - i), adjusted[i], adjusted[i] <= alpha))];
    }

    /// <summary>Adjusts p-values for their number. The results keep the order given.</summary>
    public static double[] Adjust(IReadOnlyList<double> p)
    {
        ArgumentNullException.ThrowIfNull(p);
        double[] adjusted = new double[p.Count];
        double largest = 0;
        int remaining = p.Count;
        foreach ((int index, double value) in p.Index().OrderBy(entry => entry.Item))
        {
            largest = Math.Max(largest, remaining-- * value);
            adjusted[index] = Math.Min(1, largest);
        }

        return adjusted;
    }
}
