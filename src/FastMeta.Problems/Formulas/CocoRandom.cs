namespace FastMeta.Problems;

/// <summary>The generator that defines BBOB's instances. Each call starts afresh from its seed, which is from 1 to 2^31 - 2.</summary>
internal static class CocoRandom
{
    public const int Modulus = int.MaxValue;

    /// <summary>Park and Miller's generator, shuffled through a table of 32.</summary>
    public static double[] Uniform(int count, int seed)
    {
        long state = seed;
        long[] table = new long[32];
        for (int k = 39; k >= 0; k--)
        {
            state = Next(state);
            if (k < table.Length)
            {
                table[k] = state;
            }
        }

        long output = table[0];
        double[] draws = new double[count];
        for (int i = 0; i < count; i++)
        {
            state = Next(state);
            long slot = output / 67108865;
            (output, table[slot]) = (table[slot], state);
            draws[i] = output / (double)Modulus;
        }

        return draws;
    }

    public static double[] Normal(int count, int seed)
    {
        double[] u = Uniform(2 * count, seed);
        return Table(count, i => Math.Sqrt(-2 * KernelMath.Log(u[i])) * KernelMath.Cos(Math.Tau * u[count + i]));
    }

    /// <summary>An orthogonal matrix: normal columns after Gram and Schmidt's process.</summary>
    public static double[][] Rotation(int n, int seed)
    {
        double[][] columns = [.. Normal(n * n, seed).Chunk(n)];
        for (int j = 0; j < n; j++)
        {
            double[] column = columns[j];
            for (int k = 0; k < j; k++)
            {
                Matrices.SubtractMultiple(column, Matrices.Dot(column, columns[k]), columns[k]);
            }

            double length = Math.Sqrt(Matrices.Dot(column, column));
            columns[j] = Table(n, i => column[i] / length);
        }

        return Matrices.Transpose(columns);
    }

    /// <summary>The indices of uniform draws, from that of the smallest up.</summary>
    public static int[] Permutation(int count, int seed)
    {
        double[] u = Uniform(count, seed);
        return [.. Enumerable.Range(0, count).OrderBy(i => u[i])];
    }

    private static long Next(long state) => 16807 * state % Modulus;
}
