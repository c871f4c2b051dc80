using System.Runtime.CompilerServices;

namespace FastMeta;

public static partial class KernelMath
{
    private const double TwoTo300 = 2.037035976334486e+90;
    private const double TwoTo600 = TwoTo300 * TwoTo300;

    /// <summary>x raised to the power y.</summary>
    [LaneFunction]
    public static double Pow(double x, double y)
    {
        double size = Math.Abs(x);
        double log = ExtendedLog(size, out double logTail);
        double result = ExpOfProduct(y, log, logTail);
        if (!(x > 0 & size + Math.Abs(y) < double.PositiveInfinity))
        {
            // Here |x|^y is a limit, which depends only on the side of 1 that |x| is on and the sign of y.
            bool extreme = size == 0 | size == double.PositiveInfinity | Math.Abs(y) == double.PositiveInfinity;
            double limit = (size > 1) ^ (y > 0) ? 0 : double.PositiveInfinity;
            double magnitude = extreme ? limit : result;

            bool whole = Math.Floor(y) == y;
            bool odd = whole & Math.Floor(0.5 * y) != 0.5 * y;
            bool undefined = double.IsNaN(x) | double.IsNaN(y) | (x < 0 & !whole & !extreme);
            bool one = y == 0 | x == 1 | (x == -1 & extreme);
            double signed = odd ? FlipSign(magnitude, Bits(x)) : magnitude;
            result = one ? 1 : undefined ? double.NaN : signed;
        }

        return result;
    }

    /// <summary>The cube root.</summary>
    [LaneFunction]
    public static double Cbrt(double x)
    {
        double size = Math.Abs(x);
        double scaled = size * (size < 1 ? TwoTo600 : 1 / TwoTo600);
        double unscale = size < 1 ? 6.223015277861142e-61 : 1.6069380442589903e+60; // 2^-200 and 2^200

        // A third of the high word, biased again, is within 4% of the root. One step of Halley's method gives 15 bits.
        const double Bias = (2 * ExponentBias / 3.0 - 0.034) * (1 << 20);
        double highWord = FromBits((Bits(scaled) >>> 32) | TwoTo52Bits) - TwoTo52;
        double guess = FromBits(Bits(highWord * (1.0 / 3) + (Rounder + Bias)) << 32);
        double cube = guess * guess * guess;
        double better = guess * ((cube + 2 * scaled) / (2 * cube + scaled));

        // With 17 bits the cube is exact, and the binomial series of (1 + d)^(1/3) supplies the rest.
        double head = FromBits(Bits(better) & (-1L << 36));
        double exactCube = head * head * head;
        double d = (scaled - exactCube) / exactCube;
        double root = head + head * d * (1.0 / 3 - d * (1.0 / 9) + d * d * (5.0 / 81 - d * (10.0 / 243)));
        return size > 0 & size < double.PositiveInfinity ? FlipSign(root * unscale, Bits(x)) : x;
    }

    /// <summary>The length √(x² + y²), without overflow or underflow on the way.</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Hypot(double x, double y)
    {
        double sum = Math.Abs(x) + Math.Abs(y);
        bool huge = sum > TwoTo300;
        bool tiny = sum < 1 / TwoTo300;
        double scale = huge ? 1 / TwoTo600 : tiny ? TwoTo600 : 1;
        double unscale = huge ? TwoTo600 : tiny ? 1 / TwoTo600 : 1;
        double a = x * scale;
        double b = y * scale;
        double length = Math.Sqrt(a * a + b * b) * unscale;
        bool infinite = Math.Abs(x) == double.PositiveInfinity | Math.Abs(y) == double.PositiveInfinity;
        return infinite ? double.PositiveInfinity : length;
    }

    /// <summary>Exactly <c>x % y</c>: the remainder of truncating division, with the sign of x.</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Remainder(double x, double y)
    {
        // A quotient of 26 bits multiplies both halves of the divisor exactly. Rounding can make it one too large.
        double dividend = Math.Abs(x);
        double divisor = Math.Abs(y);
        double quotient = Math.Floor(dividend / divisor);
        double head = Head(divisor);
        double rest = dividend - quotient * head - quotient * (divisor - head);
        double result = FlipSign(rest < 0 ? rest + divisor : rest, Bits(x));
        if (!(quotient < 1 << 26 & dividend + divisor < double.MaxValue / 2))
        {
            result = RemainderOfLongQuotient(x, y);
        }

        return result;
    }

    [PerLane]
    private static double RemainderOfLongQuotient(double x, double y) => x % y;
}
