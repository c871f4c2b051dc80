using System.Runtime.CompilerServices;

namespace FastMeta;

// The functions of r + quadrant * π/2 for |r| <= π/4. One sine polynomial over |r| <= π/2 would be a little cheaper,
// but its rounding noise is greatest at the peaks, where objectives have their optima, and it can exceed 1 there.
public static partial class KernelMath
{
    // sin r = r + r z (Sin0 + Sin1 z + ...) and cos r = 1 + z (Cos0 + Cos1 z + ...), with z = r².
    private const double Sin0 = -0.1666666666666663;
    private const double Sin1 = 0.00833333333332184;
    private const double Sin2 = -0.0001984126982935853;
    private const double Sin3 = 2.755731353851444e-06;
    private const double Sin4 = -2.5050734388911173e-08;
    private const double Sin5 = 1.5895433245451372e-10;
    private const double Cos0 = -0.4999999999999941;
    private const double Cos1 = 0.041666666666487266;
    private const double Cos2 = -0.0013888888870544206;
    private const double Cos3 = 2.48015786325421e-05;
    private const double Cos4 = -2.755523972532019e-07;
    private const double Cos5 = 2.0630477872538324e-09;

    /// <summary>Selects the coefficients rather than the result, which saves evaluating a polynomial.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SinInQuadrant(double r, long quadrant)
    {
        bool even = (quadrant & 1) == 0;
        double z = r * r;
        double z2 = z * z;
        double low = (even ? Sin0 : Cos0) + z * (even ? Sin1 : Cos1);
        double middle = (even ? Sin2 : Cos2) + z * (even ? Sin3 : Cos3);
        double high = (even ? Sin4 : Cos4) + z * (even ? Sin5 : Cos5);
        double first = even ? r : 1;
        return FlipSign(first + first * z * (low + z2 * (middle + z2 * high)), quadrant << 62);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SinCosInQuadrant(double r, long quadrant, out double sin, out double cos)
    {
        bool even = (quadrant & 1) == 0;
        double z = r * r;
        double z2 = z * z;
        double sine = r + r * z * SinSeries(z, z2);
        double cosine = 1 + z * (Cos0 + z * Cos1 + z2 * (Cos2 + z * Cos3 + z2 * (Cos4 + z * Cos5)));
        sin = FlipSign(even ? sine : cosine, quadrant << 62);
        cos = FlipSign(even ? cosine : sine, (quadrant + 1) << 62);
    }

    /// <summary>Keeps sine and cosine as unevaluated sums, since their rounding errors would add up in the quotient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double TanInQuadrant(double r, double tail, long quadrant)
    {
        bool even = (quadrant & 1) == 0;
        double z = r * r;
        double z2 = z * z;
        double series = 0.041666666666666595 + z * -0.001388888888887334
            + z2 * (2.480158728899868e-05 + z * -2.7557314215748247e-07
            + z2 * (2.087570518694734e-09 + z * -1.1358736962464157e-11));
        double cos = 1 - 0.5 * z;
        double cosTail = 1 - cos - 0.5 * z + (z2 * series - r * tail);
        double sinTail = r * z * SinSeries(z, z2) + tail * cos;
        double ratio = DivideSums(even ? r : cos, even ? sinTail : cosTail, even ? cos : r, even ? cosTail : sinTail);
        return FlipSign(ratio, quadrant << 63);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double SinSeries(double z, double z2) =>
        Sin0 + z * Sin1 + z2 * (Sin2 + z * Sin3 + z2 * (Sin4 + z * Sin5));
}
