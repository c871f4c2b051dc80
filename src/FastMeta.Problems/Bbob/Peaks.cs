namespace FastMeta.Problems.Bbob;

/// <summary>The Gaussian peaks of Gallagher's functions, in rotated coordinates.</summary>
internal sealed class Peaks
{
    public Peaks(int count, double[][] rotation, int seed)
    {
        int n = rotation.Length;
        (double reach, double firstCondition) = count == 101 ? (5.0, Math.Sqrt(1000)) : (4.9, 1000.0);
        int[] ranks = CocoRandom.Permutation(count - 1, seed);
        double[][] centres =
            [.. CocoRandom.Uniform(n * count, seed).Select((u, i) => (i < n ? 0.8 : 1) * (2 * reach * u - reach)).Chunk(n)];

        Highest = centres[0];
        Centres = [.. centres.Select(centre => Matrices.Product(rotation, centre))];
        LogHeights = Table(count, k => k == 0 ? 0 : KernelMath.Log((1.1 + 8.0 * (k - 1) / (count - 2)) / 10));
        Steepness = [.. Enumerable.Range(0, count).Select(k =>
        {
            double condition = k == 0 ? firstCondition : KernelMath.Pow(1000, ranks[k - 1] / (count - 2.0));
            return CocoRandom.Permutation(n, seed + 1000 * k)
                .Select(rank => KernelMath.Pow(condition, rank / (n - 1.0) - 0.5) / (2 * n))
                .ToArray();
        })];
    }

    /// <summary>The centre of the highest peak, not rotated.</summary>
    public double[] Highest { get; }

    public double[][] Centres { get; }

    /// <summary>Of each height as a share of the highest, which is 10.</summary>
    public double[] LogHeights { get; }

    public double[][] Steepness { get; }

    /// <summary>The height of the highest peak at a point. Comparing logarithms takes one exponential for all the peaks.</summary>
    public double Height(ReadOnlySpan<double> z)
    {
        double highest = double.NegativeInfinity;
        for (int k = 0; k < Centres.Length; k++)
        {
            double[] centre = Centres[k], steepness = Steepness[k];
            double level = LogHeights[k];
            for (int j = 0; j < z.Length; j++)
            {
                level -= steepness[j] * Square(z[j] - centre[j]);
            }

            highest = Math.Max(highest, level);
        }

        return 10 * KernelMath.Exp(highest);
    }
}
