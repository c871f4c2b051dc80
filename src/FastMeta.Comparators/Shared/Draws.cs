namespace FastMeta.Comparators;

/// <summary>Random quantities that several algorithms use. Those that take their draws as arguments also serve in rules.</summary>
internal static class Draws
{
    // Mantegna's σ for β = 1.5.
    private const double LevyScale = 0.6965745025576967;

    /// <summary>Stretches a uniform draw to [-1, 1).</summary>
    public static double Signed(double u) => (2 * u) - 1;

    /// <summary>The value or its negative, by a uniform draw.</summary>
    public static double EitherSign(double value, double coin) => coin < 0.5 ? value : -value;

    /// <summary>A Lévy step of index 1.5, from two normal draws (Mantegna, 1994).</summary>
    public static double Levy(double z1, double z2) => LevyScale * z1 / KernelMath.Cbrt(z2 * z2);

    /// <summary>A roulette wheel: the first of <paramref name="count"/> running sums that exceeds the mark, or else 0.</summary>
    public static int Roulette(double[] runningSums, int count, double mark)
    {
        for (int k = 0; k < count; k++)
        {
            if (runningSums[k] > mark)
            {
                return k;
            }
        }

        return 0;
    }

    /// <summary>Spins a wheel whose weights have the given running sums.</summary>
    public static int Roulette(this RandomSource random, double[] runningSums) =>
        Roulette(runningSums, runningSums.Length, random.Uniform() * runningSums[^1]);

    /// <summary>A uniform index other than <paramref name="taken"/>.</summary>
    public static int IndexExcept(this RandomSource random, int count, int taken)
    {
        int index = random.Index(count - 1);
        return index + (index >= taken ? 1 : 0);
    }

    /// <summary>A uniform index other than two distinct ones.</summary>
    public static int IndexExcept(this RandomSource random, int count, int taken, int alsoTaken)
    {
        int index = random.IndexExcept(count - 1, Math.Min(taken, alsoTaken));
        return index + (index >= Math.Max(taken, alsoTaken) ? 1 : 0);
    }

    /// <summary>Fills the array with a uniform permutation of its indices.</summary>
    public static void Permute(this RandomSource random, int[] order)
    {
        for (int i = 0; i < order.Length; i++)
        {
            order[i] = i;
        }

        random.Shuffle<int>(order);
    }
}
