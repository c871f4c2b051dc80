using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>Whether a flight goes along one coordinate, some or all (eqs. 3 to 5).</summary>
internal enum FlightKind
{
    Axial,
    Diagonal,
    Omnidirectional,
}

/// <summary>How a hummingbird builds a candidate.</summary>
internal static partial class Flight
{
    public const int Kinds = 3;

    /// <summary>Flies from <paramref name="start"/> by a normal multiple of (tip - tail).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Take(FlightKind kind, Row candidate, Row start, Row tip, Row tail, double scale, SearchContext search)
    {
        RandomSource random = search.Random;
        int dimension = candidate.Length;
        double z = scale * random.Normal();
        if (kind == FlightKind.Axial)
        {
            int j = random.Index(dimension);
            double flown = start[j] + (z * (tip[j] - tail[j])), lower = search.Lower[j], upper = search.Upper[j];
            start.CopyTo(candidate);
            candidate[j] = flown >= lower && flown <= upper ? flown : BoxRules.Uniform(lower, upper, random.Uniform());
        }
        else if (kind == FlightKind.Omnidirectional || dimension <= 2)
        {
            Straight(candidate, start, tip, tail, search.Lower, search.Upper, z, random);
        }
        else
        {
            // Each index steps over those already taken, so the three are distinct.
            int a = random.Index(dimension), b = random.Index(dimension - 1), c = random.Index(dimension - 2);
            Diagonal(
                candidate, start, tip, tail, search.Lower, search.Upper, z, a, Skip(b, a), Skip(Skip(c, b), a), random.Uniform(), random);
        }
    }

    /// <summary>Eqs. 6 and 9. The paper has no rule for bounds, and the authors' code draws a stray coordinate afresh.</summary>
    [UpdateRule]
    internal static double Straight(
        [Each] double start, [Each] double tip, [Each] double tail, [Each] double lower, [Each] double upper, double z, [Draw] double u)
    {
        double flown = start + (z * (tip - tail));
        return flown >= lower & flown <= upper ? flown : BoxRules.Uniform(lower, upper, u);
    }

    /// <summary>
    /// Eq. 4's subset of 2 to D - 1 coordinates, with no shuffle: two are taken, one is spared, and a coin decides each other one.
    /// Coins that share one uniformly random <paramref name="bias"/> make every count of heads equally likely.
    /// </summary>
    [UpdateRule]
    internal static double Diagonal(
        [Each] double start, [Each] double tip, [Each] double tail, [Each] double lower, [Each] double upper,
        double z, int first, int second, int spared, double bias, [Coordinate] int j, [Draw] double u)
    {
        // The draw's leading 20 bits toss the coin, and the other 32 place a fresh coordinate.
        double scaled = u * (1 << 20), moved = Straight(start, tip, tail, lower, upper, z, scaled - Math.Floor(scaled));
        return (u < bias & j != spared) | j == first | j == second ? moved : start;
    }

    private static int Skip(int index, int taken) => index + (index >= taken ? 1 : 0);
}
