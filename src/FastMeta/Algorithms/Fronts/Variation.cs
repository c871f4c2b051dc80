using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>Simulated binary crossover (Deb and Agrawal, 1995) and polynomial mutation (Deb and Goyal, 1996), both with the index η = 20.</summary>
internal static partial class Variation
{
    private const double Exponent = 21;

    /// <summary>More have a chance below 1e-14.</summary>
    private const int MostMutations = 16;

    /// <summary>Parents this close, in box widths, are not crossed.</summary>
    private const double LeastGap = 1e-14;

    /// <summary>The bounded form, as in NSGA-II. Each coordinate is crossed with chance 1/2.</summary>
    [UpdateRule]
    public static void Cross(
        [Each] out double first, [Each] out double second, [Each] double mother, [Each] double father,
        [Each] double lower, [Each] double upper, [Draw] double draw)
    {
        // The draw's two leading bits toss the coins, and the others make u.
        double coins = Math.Floor(4 * draw), u = (4 * draw) - coins;
        double a = mother < father ? mother : father, b = mother < father ? father : mother;
        bool crosses = coins < 2 & b - a > LeastGap * (upper - lower);
        double gap = crosses ? b - a : upper - lower;
        double low = BoxRules.Clamp(0.5 * (a + b - (BoundedSpread(a - lower, gap, u) * gap)), lower, upper);
        double high = BoxRules.Clamp(0.5 * (a + b + (BoundedSpread(upper - b, gap, u) * gap)), lower, upper);
        first = !crosses ? mother : coins == 0 ? low : high;
        second = !crosses ? father : coins == 0 ? high : low;
    }

    /// <summary>One child of the unbounded form. Each coordinate is crossed with chance 1/2, and lands near either parent.</summary>
    [UpdateRule]
    public static double Blend([Each] double x, [Each] double mate, [Each] double lower, [Each] double upper, [Draw] double draw)
    {
        double coins = Math.Floor(4 * draw), u = (4 * draw) - coins;
        double offset = 0.5 * Spread(2 * u) * (x - mate);
        double crossed = (0.5 * (x + mate)) + (coins == 0 ? offset : -offset);
        return coins < 2 ? BoxRules.Clamp(crossed, lower, upper) : x;
    }

    /// <summary>Mutates each coordinate of a point inside the box with chance 1/D.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Mutate(Row point, SearchContext search)
    {
        RandomSource random = search.Random;
        int count = MutationCount(point.Length, random.Uniform());
        Span<int> chosen = stackalloc int[MostMutations];
        for (int done = 0; done < count;)
        {
            int j = random.Index(point.Length);
            if (!chosen[..done].Contains(j))
            {
                chosen[done++] = j;
                point[j] = Mutated(point[j], search.Lower[j], search.Upper[j], random.Uniform());
            }
        }
    }

    /// <summary>Inverts the binomial distribution, which spares a draw for each coordinate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static int MutationCount(int dimension, double u)
    {
        double chance = PowerOf(1 - (1.0 / dimension), dimension);
        int count = 0;
        for (; u >= chance && count < Math.Min(dimension, MostMutations); count++)
        {
            u -= chance;
            chance *= (dimension - count) / ((count + 1.0) * (dimension - 1));
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static double Mutated(double x, double lower, double upper, double u)
    {
        double width = upper - lower, share = (x - lower) / width;
        double step = u <= 0.5
            ? Root((2 * u) + ((1 - (2 * u)) * Power(1 - share))) - 1
            : 1 - Root(2 - (2 * u) + (((2 * u) - 1) * Power(share)));
        return BoxRules.Clamp(x + (step * width), lower, upper);
    }

    /// <summary>β, with its distribution cut off where a child would leave the box.</summary>
    private static double BoundedSpread(double room, double gap, double u) => Spread(u * (2 - Power(gap / (gap + (2 * room)))));

    /// <summary>β for a number from 0 to 2.</summary>
    private static double Spread(double v) => SmallPower(v <= 1 ? v : 2 - v, v <= 1 ? 1 / Exponent : -1 / Exponent);

    private static double Root(double x) => SmallPower(x, 1 / Exponent);

    /// <summary>
    /// A number up to 1 to the power ±1/(η + 1), to eight digits. The general exponential and logarithm would take half of
    /// NSGA-II's time; in this narrow range, two short series with no special cases do.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SmallPower(double x, double exponent)
    {
        // No draw but 0 is smaller.
        const double Least = 1.0 / (1L << 53);
        const double TwoTo52 = 1L << 52, Ln2 = 0.6931471805599453;
        const long TwoTo52Bits = 0x4330000000000000, OneBits = 0x3FF0000000000000, RootOfHalfBits = 0x3FE6A09E667F3BCD;

        // x is a power of two, times a fraction between the square roots of 1/2 and 2.
        long bits = BitConverter.DoubleToInt64Bits(x > Least ? x : Least);
        long biased = (bits + (OneBits - RootOfHalfBits)) >>> 52;
        double fraction = BitConverter.Int64BitsToDouble(bits - (biased << 52) + OneBits);
        double twos = BitConverter.Int64BitsToDouble(biased | TwoTo52Bits) - (TwoTo52 + 1023);

        double s = (fraction - 1) / (fraction + 1), s2 = s * s, s4 = s2 * s2;
        double log = (twos * Ln2) + (s * (2 + (s2 * (2.0 / 3)) + (s4 * ((2.0 / 5) + (s2 * (2.0 / 7)) + (s4 * (2.0 / 9))))));

        // The exponential of an eighth, squared three times.
        double w = log * (0.125 * exponent), w2 = w * w;
        double head = 1 + w + (w2 * (0.5 + (w * (1.0 / 6))));
        double tail = (1.0 / 24) + (w * (1.0 / 120)) + (w2 * ((1.0 / 720) + (w * (1.0 / 5040))));
        double eighth = head + (w2 * w2 * tail), quarter = eighth * eighth, half = quarter * quarter;
        return half * half;
    }

    /// <summary>x to the power η + 1.</summary>
    private static double Power(double x)
    {
        double square = x * x, fifth = square * square * x, tenth = fifth * fifth;
        return tenth * tenth * x;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double PowerOf(double x, int exponent)
    {
        double power = 1;
        for (; exponent > 0; exponent /= 2, x *= x)
        {
            power *= exponent % 2 == 1 ? x : 1;
        }

        return power;
    }
}
