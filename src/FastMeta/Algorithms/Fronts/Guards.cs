using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>Keeps the best member in each direction from the ideal, dominated or not, so that a part of the front that is slow to improve is not lost.</summary>
internal static class Guards
{
    /// <summary>The most directions: 5 for two objectives, 9 for three, and one for each of more.</summary>
    public const int Most = 16;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Keep(Rows values, ReadOnlySpan<int> feasible, Selection selection)
    {
        Span<double> lowest = stackalloc double[Most], scaled = stackalloc double[values.Count];
        Span<int> guards = stackalloc int[Most];
        lowest.Fill(double.PositiveInfinity);
        selection.Extent.Measure(values, feasible);
        foreach (int member in feasible)
        {
            double sum = 0;
            for (int m = 0; m < scaled.Length; m++)
            {
                sum += scaled[m] = selection.Extent[m].Of(values[m, member]);
            }

            int cell = sum > 0 ? CellOf(scaled, sum) : 0;
            if (sum < lowest[cell])
            {
                (lowest[cell], guards[cell]) = (sum, member);
            }
        }

        for (int cell = 0; cell < Most; cell++)
        {
            selection.Kept[guards[cell]] |= lowest[cell] < double.PositiveInfinity;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CellOf(ReadOnlySpan<double> scaled, double sum) => scaled.Length switch
    {
        2 => Band(scaled[0] / sum, 5),
        3 => (3 * Band(scaled[0] / sum, 3)) + Band(scaled[1] / sum, 3),
        _ => Largest(scaled),
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Band(double share, int bands) => Math.Min(bands - 1, NativeMath.Truncate(bands * share));

    private static int Largest(ReadOnlySpan<double> scaled)
    {
        int largest = 0;
        for (int m = 1; m < scaled.Length; m++)
        {
            largest = scaled[m] > scaled[largest] ? m : largest;
        }

        return largest;
    }
}
