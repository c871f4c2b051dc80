using System.Runtime.CompilerServices;

namespace FastMeta;

public static partial class KernelMath
{
    // The double nearest π/4 ends in three zero bits, so its small multiples are exact.
    private const double QuarterPi = Math.PI / 4;
    private const double QuarterPiTail = 6.123233995736766e-17 / 2;

    /// <summary>The angle in [-π/2, π/2] whose sine is x.</summary>
    [LaneFunction]
    public static double Asin(double x)
    {
        double size = Math.Abs(x);
        double s = ReduceAsin(size, out double excess);
        double result = size <= 0.5 ? s + excess : 2 * (QuarterPi - s - (excess - QuarterPiTail));
        return FlipSign(result, Bits(x));
    }

    /// <summary>The angle in [0, π] whose cosine is x.</summary>
    [LaneFunction]
    public static double Acos(double x)
    {
        double size = Math.Abs(x);
        double s = ReduceAsin(size, out double excess);
        double complement = 2 * QuarterPi - (FlipSign(s, Bits(x)) + (FlipSign(excess, Bits(x)) - 2 * QuarterPiTail));
        double half = x > 0 ? s + excess : 2 * QuarterPi - (s + (excess - 2 * QuarterPiTail));
        return size <= 0.5 ? complement : 2 * half;
    }

    /// <summary>The angle in [-π/2, π/2] whose tangent is x.</summary>
    [LaneFunction]
    public static double Atan(double x)
    {
        double size = Math.Abs(x);
        bool flat = size < 0.5;
        bool steep = size > 2;
        double top = flat ? size : steep ? -1 : size - 1;
        double bottom = flat ? 1 : steep ? size : size + 1;
        double eighths = flat ? 0.0 : steep ? 2.0 : 1.0;
        return FlipSign(AtanFrom(eighths, top / bottom), Bits(x));
    }

    /// <summary>The angle in [-π, π] of the point (x, y).</summary>
    [LaneFunction]
    public static double Atan2(double y, double x)
    {
        double rise = Math.Abs(y);
        double run = Math.Abs(x);
        bool flat = rise < 0.5 * run | rise == 0;
        bool steep = run < 0.5 * rise | run == 0;

        // Near the diagonal the tangent is (rise - run) / (rise + run), whose sum must not overflow.
        double shrink = rise > 1 ? 0.5 : 1;
        double top = flat ? rise : steep ? -run : shrink * (rise - run);
        double bottom = flat ? run : steep ? rise : shrink * rise + shrink * run;
        double quotient = top / bottom;
        double tangent = rise == run ? 0 : quotient;
        double eighths = flat ? 0.0 : steep ? 2.0 : 1.0;
        double angle = AtanFrom(Bits(x) < 0 ? 4 - eighths : eighths, FlipSign(tangent, Bits(x)));
        return FlipSign(angle, Bits(y));
    }

    /// <summary><see cref="Asin(double)"/> in half turns.</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double AsinPi(double x) => Asin(x) / Math.PI;

    /// <summary><see cref="Acos(double)"/> in half turns.</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double AcosPi(double x) => Acos(x) / Math.PI;

    /// <summary><see cref="Atan(double)"/> in half turns.</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double AtanPi(double x) => Atan(x) / Math.PI;

    /// <summary><see cref="Atan2(double, double)"/> in half turns.</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Atan2Pi(double y, double x) => Atan2(y, x) / Math.PI;

    /// <summary>
    /// Returns s, and asin(s) - s as the excess. Up to 1/2, s is the argument itself;
    /// above, it is the sine of half the complementary angle.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ReduceAsin(double size, out double excess)
    {
        double z = size <= 0.5 ? size * size : 0.5 - 0.5 * size;
        double root = Math.Sqrt(z);
        double s = size <= 0.5 ? size : root;
        double z2 = z * z;
        double z4 = z2 * z2;
        double low = 0.16666666666665408 + z * 0.07500000000337158 + z2 * (0.04464285682819861 + z * 0.030381959142691487);
        double middle = 0.02237175790561366 + z * 0.017359707043498564 + z2 * (0.01388521213979069 + z * 0.012169369314580663);
        double high = 0.006527276259498426 + z * 0.019530219817842105 + z2 * (-0.016227379015243976 + z * 0.03191444956697968);
        excess = s * z * (low + z4 * (middle + z4 * high));
        return s;
    }

    /// <summary>eighths * π/4 + atan(t), for |t| up to 1/2.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double AtanFrom(double eighths, double t)
    {
        double z = t * t;
        double z2 = z * z;
        double z4 = z2 * z2;
        double low = -0.3333333333333298 + z * 0.19999999999903104 + z2 * (-0.14285714276385764 + z * 0.11111110659648825);
        double middle = -0.09090896245377857 + z * 0.07692073926325574 + z2 * (-0.06663810785089185 + z * 0.05858300187486237);
        double high = -0.05122011870338296 + z * 0.04186522230651116 + z2 * (-0.02743524700019267 + z * 0.01011706057429215);
        double excess = t * z * (low + z4 * (middle + z4 * high));
        return eighths * QuarterPi + (t + (excess + eighths * QuarterPiTail));
    }
}
