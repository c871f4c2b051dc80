using System.Runtime.CompilerServices;

namespace FastMeta;

public static partial class KernelMath
{
    // Below this, the odd functions round to their argument.
    private const double Negligible = 1.0 / (1 << 28);

    // Just above ln(2 * double.MaxValue).
    private const double Overflowing = 710.5;

    /// <summary>The hyperbolic sine.</summary>
    [LaneFunction]
    public static double Sinh(double x)
    {
        double size = Math.Abs(x);
        HalfSinhCosh(size, out double sinh, out double tail, out double cosh, out double coshTail);
        double result = size < Negligible ? size : size > Overflowing ? double.PositiveInfinity : 2 * (sinh + tail);
        return FlipSign(result, Bits(x));
    }

    /// <summary>The hyperbolic cosine.</summary>
    [LaneFunction]
    public static double Cosh(double x)
    {
        double size = Math.Abs(x);
        HalfSinhCosh(size, out double sinh, out double sinhTail, out double cosh, out double tail);
        return size > Overflowing ? double.PositiveInfinity : 2 * (cosh + tail);
    }

    /// <summary>The hyperbolic tangent.</summary>
    [LaneFunction]
    public static double Tanh(double x)
    {
        double size = Math.Abs(x);
        HalfSinhCosh(size, out double sinh, out double sinhTail, out double cosh, out double coshTail);
        double ratio = DivideSums(sinh, sinhTail, cosh, coshTail);
        return FlipSign(size < Negligible ? size : size > 20 ? 1 : ratio, Bits(x));
    }

    /// <summary>The inverse hyperbolic sine.</summary>
    [LaneFunction]
    public static double Asinh(double x)
    {
        double size = Math.Abs(x);
        double square = size * size;
        return FlipSign(InverseHyperbolic(size, size + square / (1 + Math.Sqrt(1 + square))), Bits(x));
    }

    /// <summary>The inverse hyperbolic cosine.</summary>
    [LaneFunction]
    public static double Acosh(double x)
    {
        double above = x - 1;
        double result = InverseHyperbolic(x, above + Math.Sqrt(2 * above + above * above));
        return x < 1 ? double.NaN : result;
    }

    /// <summary>The inverse hyperbolic tangent.</summary>
    [LaneFunction]
    public static double Atanh(double x)
    {
        // (1 + x) / (1 - x) - 1, with its leading term split off where that is exact and dominant.
        double size = Math.Abs(x);
        double twice = size + size;
        double quotient = (size < 0.5 ? twice * size : twice) / (1 - size);
        double result = 0.5 * LogOfOnePlus(size < 0.5 ? twice + quotient : quotient, 0);
        return FlipSign(size > 1 ? double.NaN : result, Bits(x));
    }

    /// <summary>ln(1 + t), or ln(2x) where x is so large that the square in t may have overflowed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double InverseHyperbolic(double x, double t)
    {
        bool large = x > 1 / Negligible;
        return LogOfOnePlus(large ? x - 1 : t, large ? 1.0 : 0.0);
    }

    /// <summary>ln(1 + t) + doublings ln 2 for t >= 0, with the rounding error of 1 + t made good.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double LogOfOnePlus(double t, double doublings)
    {
        double sum = 1 + t;
        double f = ReduceLog(sum, out double exponent);
        bool unreduced = exponent == 0;
        double deficit = (sum - 1 - t) / sum;
        double log = LogFrom(exponent + doublings, unreduced ? t : f, unreduced ? 0 : deficit);
        return sum < double.PositiveInfinity ? log : sum;
    }

    /// <summary>
    /// Half of sinh x and of cosh x, as unevaluated sums, for x from 0 to overflow. The addition theorems apply to
    /// x = k ln 2 + r, and need no division. Halves stay finite wherever the results do.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void HalfSinhCosh(double x, out double sinh, out double sinhTail, out double cosh, out double coshTail)
    {
        const double QuarterRounder = Rounder + ExponentBias - 2;
        double rounded = x * Log2OfE + QuarterRounder;
        double k = rounded - QuarterRounder;
        double grown = FromBits(Bits(rounded) << FractionBits);
        double shrunk = x > 40 ? 0 : FromBits(((2 * (ExponentBias - 2)) << FractionBits) - Bits(grown));
        double sinhK = grown - shrunk;
        double coshK = grown + shrunk;

        double reduced = x - k * Ln2Head;
        double r = reduced - k * Ln2Tail;
        double head = Head(r);
        double z = r * r;
        double z2 = z * z;
        double odd = 0.16666666666666677 + z * 0.008333333333321376
            + z2 * (0.00019841269886867148 + z * 2.755724337651913e-06 + z2 * 2.5109355003353113e-08);
        double even = 0.041666666666666685 + z * 0.0013888888888873264
            + z2 * (2.4801587349286464e-05 + z * 2.755725171125567e-07 + z2 * 2.0921814128669005e-09);
        double sinhRest = reduced - head - k * Ln2Tail + r * z * odd;
        double coshRest = 0.5 * z + z2 * even;

        sinh = sinhK + coshK * head;
        sinhTail = sinhK - sinh + coshK * head + coshK * sinhRest + sinhK * coshRest;
        cosh = coshK + sinhK * head;
        coshTail = coshK - cosh + sinhK * head + sinhK * sinhRest + coshK * coshRest;
    }
}
