namespace FastMeta.Studies;

/// <summary>Ranks from 1 for the smallest value, where equal values share their mean rank and NaN comes last.</summary>
/// <param name="Ranks">The rank of each value, in the order given.</param>
/// <param name="TieSum">The sum of t³ − t over the groups of t equal values.</param>
internal readonly record struct MeanRanks(double[] Ranks, double TieSum)
{
    public static MeanRanks Of(ReadOnlySpan<double> values)
    {
        double[] sorted = values.ToArray();
        int[] order = [.. Enumerable.Range(0, sorted.Length)];
        Array.Sort(sorted, order, Comparer<double>.Create(Compare));

        double[] ranks = new double[sorted.Length];
        double tieSum = 0;
        for (int start = 0, end; start < sorted.Length; start = end)
        {
            end = start + 1;
            while (end < sorted.Length && Compare(sorted[start], sorted[end]) == 0)
            {
                end++;
            }

            double size = end - start;
            tieSum += (size * size * size) - size;
            for (int i = start; i < end; i++)
            {
                ranks[order[i]] = (start + 1 + end) / 2.0;
            }
        }

        return new MeanRanks(ranks, tieSum);
    }

    private static int Compare(double a, double b) =>
        double.IsNaN(a) || double.IsNaN(b) ? double.IsNaN(a).CompareTo(double.IsNaN(b)) : a.CompareTo(b);
}
