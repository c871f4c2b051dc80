using MathNet.Numerics.Distributions;

namespace FastMeta.Studies;

/// <summary>The result of a rank-sum test.</summary>
/// <param name="U">Mann and Whitney's U for the first sample: below half the product of the sizes when its values tend to be smaller.</param>
/// <param name="P">The two-sided p-value.</param>
/// <param name="PLess">The one-sided p-value for the alternative that the first sample tends to be smaller.</param>
public readonly record struct RankSumResult(double U, double P, double PLess);

/// <summary>The result of a signed-rank test of the differences a − b.</summary>
/// <param name="Count">The number of differences that are not zero.</param>
/// <param name="WPlus">The sum of the ranks of the positive differences.</param>
/// <param name="WMinus">The sum of the ranks of the negative differences.</param>
/// <param name="P">The two-sided p-value.</param>
public readonly record struct SignedRankResult(int Count, double WPlus, double WMinus, double P);

/// <summary>Wilcoxon's two tests. Equal values share their mean rank, and NaN counts as larger than any number.</summary>
public static class Wilcoxon
{
    /// <summary>The largest sample that the exact tests take.</summary>
    internal const int ExactLimit = 100;

    /// <summary>Compares two independent samples by the normal approximation, with tie and continuity corrections.</summary>
    /// <exception cref="ArgumentException">A sample is empty.</exception>
    public static RankSumResult RankSum(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        MeanRanks pooled = Pool(a, b);
        double m = a.Length, n = b.Length, total = m + n;
        double u = pooled.Ranks.Take(a.Length).Sum() - (m * (m + 1) / 2);
        double variance = m * n / 12 * (total + 1 - (pooled.TieSum / (total * (total - 1))));
        if (variance <= 0)
        {
            return new RankSumResult(u, 1, 1);
        }

        double deviation = Math.Sqrt(variance), excess = u - (m * n / 2);
        return new RankSumResult(u, TwoSided((Math.Abs(excess) - 0.5) / deviation), Normal.CDF(0, 1, (excess + 0.5) / deviation));
    }

    /// <summary>The two-sided p-value of the rank-sum test over all ways to split the pooled values, for up to 100 values a sample.</summary>
    /// <exception cref="ArgumentException">A sample is empty or too large.</exception>
    public static double ExactRankSum(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        RequireSmall(Math.Max(a.Length, b.Length));
        int[] ranks = Doubled(Pool(a, b));

        // ways[k][s] counts the sets of k values whose doubled ranks add up to s.
        int total = ranks.Sum();
        double[][] ways = [.. Enumerable.Range(0, a.Length + 1).Select(_ => new double[total + 1])];
        ways[0][0] = 1;
        foreach (int rank in ranks)
        {
            for (int k = a.Length; k > 0; k--)
            {
                AddShifted(ways[k], ways[k - 1], rank);
            }
        }

        return TwoSided(ways[a.Length], ranks.Take(a.Length).Sum());
    }

    /// <summary>
    /// Compares paired samples by the normal approximation, with tie correction and no continuity correction. Equal pairs
    /// are dropped; if all are equal, p is 1.
    /// </summary>
    /// <exception cref="ArgumentException">The samples differ in length.</exception>
    public static SignedRankResult SignedRank(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        (MeanRanks sizes, double plus) = RankDifferences(a, b);
        double n = sizes.Ranks.Length, sum = n * (n + 1) / 2;
        double variance = (sum * ((2 * n) + 1) / 12) - (sizes.TieSum / 48);
        double p = n == 0 ? 1 : TwoSided(Math.Abs(plus - (sum / 2)) / Math.Sqrt(variance));
        return new SignedRankResult(sizes.Ranks.Length, plus, sum - plus, p);
    }

    /// <summary>The two-sided p-value of the signed-rank test over all patterns of signs, for up to 100 pairs.</summary>
    /// <exception cref="ArgumentException">The samples differ in length or are too large.</exception>
    public static double ExactSignedRank(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        RequireSmall(a.Length);
        (MeanRanks sizes, double plus) = RankDifferences(a, b);
        int[] ranks = Doubled(sizes);
        double[] ways = new double[ranks.Sum() + 1];
        ways[0] = 1;
        foreach (int rank in ranks)
        {
            AddShifted(ways, ways, rank);
        }

        return TwoSided(ways, (int)(2 * plus));
    }

    internal static double TwoSided(double z) => Math.Min(1, 2 * Normal.CDF(0, 1, -z));

    private static double TwoSided(double[] ways, int observed) =>
        Math.Min(1, 2 * Math.Min(ways.Take(observed + 1).Sum(), ways.Skip(observed).Sum()) / ways.Sum());

    private static MeanRanks Pool(ReadOnlySpan<double> a, ReadOnlySpan<double> b) => a.IsEmpty || b.IsEmpty
        ? throw new ArgumentException($"The samples have {a.Length} and {b.Length} values; each needs at least 1.")
        : MeanRanks.Of([.. a, .. b]);

    private static (MeanRanks Sizes, double Plus) RankDifferences(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        if (a.Length != b.Length)
        {
            throw new ArgumentException($"The samples have {a.Length} and {b.Length} values; paired samples need equally many.");
        }

        var differences = new List<double>();
        for (int i = 0; i < a.Length; i++)
        {
            if (!a[i].Equals(b[i]))
            {
                differences.Add(double.IsNaN(a[i]) ? double.PositiveInfinity : double.IsNaN(b[i]) ? double.NegativeInfinity : a[i] - b[i]);
            }
        }

        MeanRanks sizes = MeanRanks.Of([.. differences.Select(Math.Abs)]);
        return (sizes, sizes.Ranks.Where((_, i) => differences[i] > 0).Sum());
    }

    // Mean ranks are multiples of a half, so twice a rank can index an array.
    private static int[] Doubled(MeanRanks ranks) => [.. ranks.Ranks.Select(rank => (int)(2 * rank))];

    // Runs downwards, so that target and source may be one array.
    private static void AddShifted(double[] target, double[] source, int shift)
    {
        for (int s = target.Length - 1; s >= shift; s--)
        {
            target[s] += source[s - shift];
        }
    }

    private static void RequireSmall(int size)
    {
        if (size > ExactLimit)
        {
            throw new ArgumentException($"A sample has {size} values; the exact test takes at most {ExactLimit}.");
        }
    }
}
