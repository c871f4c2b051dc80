using MathNet.Numerics;

namespace FastMeta.Studies;

/// <summary>The result of Friedman's test.</summary>
/// <param name="MeanRanks">Each algorithm's mean rank; 1 is the best.</param>
/// <param name="Problems">The number of problems ranked.</param>
/// <param name="Statistic">The chi-squared statistic, corrected for ties.</param>
/// <param name="P">The p-value.</param>
public sealed record FriedmanResult(IReadOnlyList<double> MeanRanks, int Problems, double Statistic, double P)
{
    /// <summary>The index of the algorithm with the lowest mean rank, the first if there are several.</summary>
    public int Best => MeanRanks.Index().MinBy(entry => entry.Item).Index;
}

/// <summary>Friedman's test of several algorithms over several problems.</summary>
public static class Friedman
{
    /// <summary>Ranks the algorithms on each problem, smallest value first, and tests whether their mean ranks differ.</summary>
    /// <param name="table">One row for each problem, with one value for each algorithm.</param>
    /// <exception cref="ArgumentException">The table is empty or ragged, or has fewer than two columns.</exception>
    public static FriedmanResult Test(IReadOnlyList<double[]> table)
    {
        ArgumentNullException.ThrowIfNull(table);
        if (table.Count == 0 || table[0].Length < 2 || table.Any(row => row.Length != table[0].Length))
        {
            throw new ArgumentException(
                "The table needs at least one row, and the same number of values, at least 2, in each.", nameof(table));
        }

        MeanRanks[] rows = [.. table.Select(row => MeanRanks.Of(row))];
        double n = rows.Length, k = table[0].Length;
        double[] meanRanks = [.. Enumerable.Range(0, table[0].Length).Select(j => rows.Sum(row => row.Ranks[j]) / n)];
        double spread = meanRanks.Select(rank => rank - ((k + 1) / 2)).Sum(offset => offset * offset);
        double untied = 1 - (rows.Sum(row => row.TieSum) / (n * k * ((k * k) - 1)));
        double statistic = untied > 0 ? 12 * n / (k * (k + 1)) * spread / untied : 0;

        // The upper tail directly: one less the distribution function would round small p-values to 0.
        double p = statistic > 0 ? SpecialFunctions.GammaUpperRegularized((k - 1) / 2, statistic / 2) : 1;
        return new FriedmanResult(meanRanks, rows.Length, statistic, p);
    }
}
