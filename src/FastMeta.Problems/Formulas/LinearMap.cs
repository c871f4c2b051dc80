namespace FastMeta.Problems;

/// <summary>A matrix, stored for multiplying one vector in each lane.</summary>
internal sealed class LinearMap
{
    /// <summary>
    /// The rows that are summed at once. Their sums stay in registers and hide each other's latency, each entry of the vector is
    /// loaded once for all of them, and every CEC dimension but 2 is a multiple.
    /// </summary>
    public const int PanelRows = 10;

    private LinearMap(double[] entries, int room, bool isDiagonal) => (Entries, Room, IsDiagonal) = (entries, room, isDiagonal);

    /// <summary>The diagonal; or one panel of rows after another, each column by column.</summary>
    public double[] Entries { get; }

    /// <summary>The length that the product needs: the rows, padded to whole panels.</summary>
    public int Room { get; }

    public bool IsDiagonal { get; }

    public static LinearMap Diagonal(double[] entries) => new(entries, entries.Length, isDiagonal: true);

    public static LinearMap Of(double[][] rows)
    {
        int columns = rows[0].Length, room = (rows.Length + PanelRows - 1) / PanelRows * PanelRows;
        double[] entries = new double[room * columns];
        for (int i = 0; i < rows.Length; i++)
        {
            for (int j = 0; j < columns; j++)
            {
                entries[(i / PanelRows * columns + j) * PanelRows + i % PanelRows] = rows[i][j];
            }
        }

        return new LinearMap(entries, room, isDiagonal: false);
    }

    /// <summary>Writes the product with <paramref name="v"/> to the first <see cref="Room"/> entries of <paramref name="product"/>.</summary>
    public void Apply(ReadOnlySpan<double> v, Span<double> product)
    {
        double[] entries = Entries;
        if (IsDiagonal)
        {
            for (int j = 0; j < v.Length; j++)
            {
                product[j] = entries[j] * v[j];
            }

            return;
        }

        for (int first = 0, next = 0; first < Room; first += PanelRows)
        {
            double s0 = 0, s1 = 0, s2 = 0, s3 = 0, s4 = 0, s5 = 0, s6 = 0, s7 = 0, s8 = 0, s9 = 0;
            for (int j = 0; j < v.Length; j++, next += PanelRows)
            {
                var column = new ReadOnlySpan<double>(entries, next, PanelRows);
                double entry = v[j];
                s0 += column[0] * entry;
                s1 += column[1] * entry;
                s2 += column[2] * entry;
                s3 += column[3] * entry;
                s4 += column[4] * entry;
                s5 += column[5] * entry;
                s6 += column[6] * entry;
                s7 += column[7] * entry;
                s8 += column[8] * entry;
                s9 += column[9] * entry;
            }

            Span<double> sums = product.Slice(first, PanelRows);
            (sums[0], sums[1], sums[2], sums[3], sums[4]) = (s0, s1, s2, s3, s4);
            (sums[5], sums[6], sums[7], sums[8], sums[9]) = (s5, s6, s7, s8, s9);
        }
    }
}
