using System.Runtime.CompilerServices;

namespace FastMeta;

public static partial class KernelMath
{
    // The head has 40 bits, so its product with any binary exponent is exact.
    private const double Ln2Head = 0.6931471805592082;
    private const double Ln2Tail = 7.371002565167799e-13;
    private const double Ln2 = Ln2Head + Ln2Tail;
    private const double Log2OfE = 1.4426950408889634;

    // Rounds to an integer k, and leaves k plus the biases of two exponents in the low bits.
    private const double ExponentRounder = Rounder + 2 * ExponentBias;

    /// <summary>e raised to the power x.</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Exp(double x)
    {
        double rounded = x * Log2OfE + ExponentRounder;
        double k = rounded - ExponentRounder;
        return ScaleExp(ExpOfReduced(x - k * Ln2Head, k * -Ln2Tail), rounded, x);
    }

    /// <summary>2 raised to the power x.</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Exp2(double x)
    {
        double rounded = x + ExponentRounder;
        double r = (x - (rounded - ExponentRounder)) * Ln2;
        return ScaleExp(1 + (r + ExpExcess(r)), rounded, x * Ln2);
    }

    /// <summary>10 raised to the power x.</summary>
    [LaneFunction]
    public static double Exp10(double x) => ExpOfProduct(x, 2.3025850653648376, 2.7629208037533617e-08);

    /// <summary>e^x - 1. Like <c>double.ExpM1</c>, it rounds before it subtracts, and so loses digits near 0.</summary>
    [LaneFunction]
    public static double ExpM1(double x) => Exp(x) - 1;

    /// <summary>2^x - 1. Like <c>double.Exp2M1</c>, it rounds before it subtracts.</summary>
    [LaneFunction]
    public static double Exp2M1(double x) => Exp2(x) - 1;

    /// <summary>10^x - 1. Like <c>double.Exp10M1</c>, it rounds before it subtracts.</summary>
    [LaneFunction]
    public static double Exp10M1(double x) => Exp10(x) - 1;

    /// <summary>e^(y (head + tail)), where the head has at most 26 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ExpOfProduct(double y, double head, double tail)
    {
        double yHead = Head(y);
        return ExpOfSum(yHead * head, (y - yHead) * head + y * tail);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ExpOfSum(double x, double tail)
    {
        double rounded = (x + tail) * Log2OfE + ExponentRounder;
        double k = rounded - ExponentRounder;
        return ScaleExp(ExpOfReduced(x - k * Ln2Head, tail - k * Ln2Tail), rounded, x);
    }

    /// <summary>e^(r + tail), within half a unit before the last rounding, so that a representable power is exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ExpOfReduced(double r, double tail)
    {
        double sum = 1 + r;
        return sum + (1 - sum + r + tail + ExpExcess(r + tail));
    }

    /// <summary>e^r - 1 - r, for |r| up to ln(2)/2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ExpExcess(double r)
    {
        double r2 = r * r;
        double r4 = r2 * r2;
        double low = 0.041666666666535526 + r * 0.008333333333493046 + r2 * (0.0013888888942395225 + r * 0.00019841269506749688);
        double high = 2.4801494249116394e-05 + r * 2.7557588076500556e-06 + r2 * (2.762987314396259e-07 + r * 2.4999081888192658e-08);
        return r2 * (0.500000000000001 + r * 0.1666666666666642) + r4 * (low + r4 * high);
    }

    /// <summary>
    /// Multiplies by 2^k in two steps, which reach the subnormals and overflow without a branch: far tails of
    /// Gaussians are too common for a slow path. <paramref name="x"/> is about the logarithm of the result.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ScaleExp(double value, double rounded, double x)
    {
        long half = Bits(rounded) >>> 1;
        double scaled = value * FromBits(half << FractionBits) * FromBits((Bits(rounded) - half) << FractionBits);
        double limit = x < 0 ? 0 : double.PositiveInfinity;
        return Math.Abs(x) > 750 ? limit : scaled;
    }
}
