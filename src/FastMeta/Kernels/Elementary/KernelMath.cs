using System.Runtime.CompilerServices;

namespace FastMeta;

/// <summary>
/// The elementary functions, with the same bits on every machine, at every vector width and in every lane.
/// They have the special values of <see cref="Math"/> and an error of at most about 2 units in the last place.
/// </summary>
/// <remarks>
/// Objectives and update rules call <see cref="Math"/>, which the generator maps to this class. Call it directly in
/// other code whose results must repeat across machines, such as an algorithm's schedule.
/// </remarks>
public static partial class KernelMath
{
    // Each function is scalar C# that the generator lifts, and uses only operations that IEEE 754 defines exactly.
    // There is no fused multiply-add, which some machines lack, and no table, since gathers are slow. Instead, a
    // product that must be exact has factors of few bits. The polynomials are minimax fits, and they and the split
    // constants come from tools/fit_coefficients.py.

    // 1.5 * 2^52. Adding it rounds a value below 2^51 to an integer, which the low bits of the sum then hold.
    private const double Rounder = 6755399441055744.0;

    private const double TwoTo52 = 4503599627370496.0;
    private const double SmallestNormal = 2.2250738585072014e-308;
    private const long SignBit = long.MinValue;
    private const int FractionBits = 52;
    private const long FractionMask = (1L << FractionBits) - 1;
    private const long ExponentBias = 1023;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Bits(double x) => BitConverter.DoubleToInt64Bits(x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double FromBits(long bits) => BitConverter.Int64BitsToDouble(bits);

    /// <summary>Negates x if the top bit of <paramref name="sign"/> is set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double FlipSign(double x, long sign) => FromBits(Bits(x) ^ (sign & SignBit));

    /// <summary>The leading 26 bits of x. The product of two such values is exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Head(double x) => FromBits(Bits(x) & (-1L << 27));

    /// <summary>The quotient of two unevaluated sums, with little more than the final rounding error.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double DivideSums(double top, double topTail, double bottom, double bottomTail)
    {
        double divisor = bottom + bottomTail;
        double inverse = 1 / divisor;
        double head = Head(divisor);
        double quotient = Head((top + topTail) * inverse);
        double remainder = top - quotient * head + topTail - quotient * (bottom - head + bottomTail);
        return quotient + remainder * inverse;
    }
}
