using System.Runtime.CompilerServices;

namespace FastMeta;

public static partial class KernelMath
{
    private const long OneBits = ExponentBias << FractionBits;
    private const long RootOfHalfBits = 0x3FE6A09E667F3BCD;
    private const long TwoTo52Bits = (ExponentBias + FractionBits) << FractionBits;

    /// <summary>The natural logarithm.</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Log(double x)
    {
        double f = ReduceLog(x, out double exponent);
        return WithLogLimits(x, LogFrom(exponent, f, 0));
    }

    /// <summary>The logarithm to any base: a quotient of natural logarithms, like <c>Math.Log</c>.</summary>
    [LaneFunction]
    public static double Log(double x, double newBase)
    {
        double quotient = NearestLog(x) / NearestLog(newBase);
        bool undefined = newBase == 1 | (x != 1 & (newBase == 0 | newBase == double.PositiveInfinity));
        return undefined ? double.NaN : quotient;
    }

    /// <summary>The logarithm to base 2.</summary>
    [LaneFunction]
    public static double Log2(double x) => ScaledLog(x, 1, 0, 1.4426950216293335, 1.9259629911266175e-08);

    /// <summary>The logarithm to base 10.</summary>
    [LaneFunction]
    public static double Log10(double x) =>
        ScaledLog(x, 0.301029995663157, 8.241712586023572e-13, 0.4342944771051407, 4.798111141615973e-09);

    /// <summary>ln(x + 1). Like <c>double.LogP1</c>, it rounds the sum first, and so loses digits near 0.</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double LogP1(double x) => Log(x + 1);

    /// <summary>log2(x + 1). Like <c>double.Log2P1</c>, it rounds the sum first.</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Log2P1(double x) => Log2(x + 1);

    /// <summary>log10(x + 1). Like <c>double.Log10P1</c>, it rounds the sum first.</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Log10P1(double x) => Log10(x + 1);

    /// <summary>Writes a positive x as 2^exponent (1 + f), with 1 + f between √½ and √2, and returns f.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ReduceLog(double x, out double exponent)
    {
        bool subnormal = x < SmallestNormal;
        long shifted = Bits(subnormal ? x * TwoTo52 : x) + (OneBits - RootOfHalfBits);
        double offset = subnormal ? TwoTo52 + ExponentBias + FractionBits : TwoTo52 + ExponentBias;
        exponent = FromBits((shifted >>> FractionBits) | TwoTo52Bits) - offset;
        return FromBits((shifted & FractionMask) + RootOfHalfBits) - 1;
    }

    /// <summary>Replaces the logarithm where x is not a positive finite number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double WithLogLimits(double x, double log)
    {
        double limit = x == 0 ? double.NegativeInfinity : x < 0 ? double.NaN : x;
        return x > 0 & x < double.PositiveInfinity ? log : limit;
    }

    /// <summary>exponent ln 2 + ln(1 + f) - deficit, for a deficit near the rounding error.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double LogFrom(double exponent, double f, double deficit)
    {
        double halfSquare = 0.5 * f * f;
        return exponent * Ln2Head + (f - (halfSquare - (exponent * Ln2Tail - deficit) - LogExcess(f, halfSquare)));
    }

    /// <summary>ln(1 + f) - f + f²/2, from ln(1 + f) = 2 atanh(s) with s = f / (2 + f).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double LogExcess(double f, double halfSquare)
    {
        double s = f / (2 + f);
        double z = s * s;
        double z2 = z * z;
        double low = 0.6666666666666734 + z * 0.3999999999941681 + z2 * (0.2857142874198 + z * 0.22222198609988474);
        double high = 0.18183562625115604 + z * 0.15314089448492172 + z2 * 0.14795601301732503;
        return s * halfSquare + s * z * (low + z2 * z2 * high);
    }

    /// <summary>The logarithm to the base in which those of 2 and e are the given sums. The heads multiply exactly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ScaledLog(double x, double twoHead, double twoTail, double eHead, double eTail)
    {
        double f = ReduceLog(x, out double exponent);
        double halfSquare = 0.5 * f * f;
        double head = Head(f - halfSquare);
        double tail = f - head - halfSquare + LogExcess(f, halfSquare);
        double whole = exponent * twoHead;
        double part = head * eHead;
        double sum = whole + part;
        double rest = whole - sum + part + (exponent * twoTail + head * eTail) + tail * (eHead + eTail);
        return WithLogLimits(x, sum + rest);
    }

    /// <summary>The natural logarithm, correctly rounded but for rare near-ties, so that quotients of two agree with Math's.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double NearestLog(double x)
    {
        double head = ExtendedLog(x, out double tail);
        return WithLogLimits(x, head + tail);
    }

    /// <summary>ln x to about 63 bits, as a head of 26 bits and a tail, for a positive finite x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ExtendedLog(double x, out double tail)
    {
        // ln(1 + f) = 2s + 2s³/3 + ... The first two terms are exact for a 15-bit s and an 8-bit stand-in for 2/3.
        const double NearTwoThirds = 171.0 / 256;
        double f = ReduceLog(x, out double exponent);
        double inverse = 1 / (2 + f);
        double sHead = FromBits(Bits(f * inverse) & (-1L << 38));
        double fHead = Head(f);
        double sTail = (f - 2 * sHead - sHead * fHead - sHead * (f - fHead)) * inverse;
        double s = sHead + sTail;

        double z = s * s;
        double z2 = z * z;
        double z4 = z2 * z2;
        double low = -0.0013020833333333328 + z * 0.3999999999999993 + z2 * (0.285714285714613 + z * 0.2222222221476979);
        double high = 0.18181819137594185 + z * 0.15384541609757363 + z2 * (0.13336827830447875 + z * 0.116655770194401);
        double series = s * z * (low + z4 * (high + z4 * 0.12058940625641978));
        double cubic = NearTwoThirds * sHead * (sHead * sHead);
        double rest = sTail * (2 + NearTwoThirds * (z + sHead * (s + sHead))) + exponent * Ln2Tail + series;

        double whole = exponent * Ln2Head;
        double head = Head(whole + 2 * sHead + cubic + rest);
        tail = whole - head + 2 * sHead + cubic + rest;
        return head;
    }
}
