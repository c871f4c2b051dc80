using System.Runtime.CompilerServices;

namespace FastMeta.Kernels;

public static partial class ComplexMath
{
    /// <summary>|a + bi|.</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double AbsC(double a, double b) => KernelMath.Hypot(a, b);

    /// <summary>|a + bi|.</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double MagnitudeC(double a, double b) => KernelMath.Hypot(a, b);

    /// <summary>The angle of a + bi.</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double PhaseC(double a, double b) => KernelMath.Atan2(b, a);

    /// <summary>The number with this magnitude and phase.</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void FromPolarCoordinatesDD(double magnitude, double phase, out double real, out double imaginary)
    {
        KernelMath.SinCos(phase, out double sin, out double cos);
        real = magnitude * cos;
        imaginary = magnitude * sin;
    }

    /// <summary>e^(a + bi).</summary>
    [LaneFunction]
    public static void ExpC(double a, double b, out double real, out double imaginary) =>
        FromPolarCoordinatesDD(KernelMath.Exp(a), b, out real, out imaginary);

    /// <summary>The principal logarithm of a + bi.</summary>
    [LaneFunction]
    public static void LogC(double a, double b, out double real, out double imaginary)
    {
        real = KernelMath.Log(AbsC(a, b));
        imaginary = PhaseC(a, b);
    }

    /// <summary>The principal square root of a + bi.</summary>
    [LaneFunction]
    public static void SqrtC(double a, double b, out double real, out double imaginary)
    {
        // The larger part of the root is free of cancellation, and gives the smaller. Huge operands are quartered first.
        const double Huge = double.MaxValue / 2.414213562373095;
        bool huge = Math.Abs(a) >= Huge | Math.Abs(b) >= Huge;
        double x = huge ? 0.25 * a : a;
        double y = huge ? 0.25 * b : b;
        double root = Math.Sqrt(0.5 * (AbsC(x, y) + Math.Abs(x)));
        double larger = huge ? 2 * root : root;
        double smaller = Math.Abs(y) / (2 * root) * (huge ? 2.0 : 1.0);

        double axis = Math.Sqrt(a < 0 ? -a : a);
        double across = b == 0 & !double.IsNaN(a) ? 0 : smaller;
        double along = b == 0 ? axis : larger;
        bool upright = (a < 0) ^ double.IsNaN(b); // Complex swaps the parts of the root of (∞, NaN).
        double height = upright ? along : across;
        bool infinite = double.IsInfinity(b);
        real = infinite ? double.PositiveInfinity : upright ? across : along;
        imaginary = infinite ? b : b < 0 ? -height : height;
    }

    /// <summary>(a + bi)^(c + di), which is 1 for a power of 0 and otherwise 0 for a base of 0.</summary>
    [LaneFunction]
    public static void PowCC(double a, double b, double c, double d, out double real, out double imaginary)
    {
        double radius = AbsC(a, b);
        double angle = PhaseC(a, b);
        double magnitude = KernelMath.Pow(radius, c) * KernelMath.Exp(-d * angle);
        FromPolarCoordinatesDD(magnitude, c * angle + d * KernelMath.Log(radius), out double x, out double y);
        bool one = c == 0 & d == 0;
        bool zero = a == 0 & b == 0;
        real = one ? 1 : zero ? 0 : x;
        imaginary = one | zero ? 0 : y;
    }

    /// <summary>(a + bi)^c.</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void PowCD(double a, double b, double c, out double real, out double imaginary) =>
        PowCC(a, b, c, 0, out real, out imaginary);

    /// <summary>sin(a + bi).</summary>
    [LaneFunction]
    public static void SinC(double a, double b, out double real, out double imaginary)
    {
        KernelMath.SinCos(a, out double sin, out double cos);
        real = sin * KernelMath.Cosh(b);
        imaginary = cos * KernelMath.Sinh(b);
    }

    /// <summary>cos(a + bi).</summary>
    [LaneFunction]
    public static void CosC(double a, double b, out double real, out double imaginary)
    {
        KernelMath.SinCos(a, out double sin, out double cos);
        real = cos * KernelMath.Cosh(b);
        imaginary = -sin * KernelMath.Sinh(b);
    }

    /// <summary>sinh(a + bi).</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SinhC(double a, double b, out double real, out double imaginary)
    {
        SinC(-b, a, out double x, out double y);
        real = y;
        imaginary = -x;
    }

    /// <summary>cosh(a + bi).</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void CoshC(double a, double b, out double real, out double imaginary) =>
        CosC(-b, a, out real, out imaginary);

    /// <summary>tan(a + bi).</summary>
    [LaneFunction]
    public static void TanC(double a, double b, out double real, out double imaginary)
    {
        // Far from the real axis, top and bottom are divided by the hyperbolic cosine, which may be infinite.
        KernelMath.SinCos(2 * a, out double sin, out double cos);
        double cosh = KernelMath.Cosh(2 * b);
        if (Math.Abs(b) <= 4)
        {
            real = sin / (cos + cosh);
            imaginary = KernelMath.Sinh(2 * b) / (cos + cosh);
        }
        else
        {
            double divisor = 1 + cos / cosh;
            real = sin / cosh / divisor;
            imaginary = KernelMath.Tanh(2 * b) / divisor;
        }
    }

    /// <summary>tanh(a + bi).</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void TanhC(double a, double b, out double real, out double imaginary)
    {
        TanC(-b, a, out double x, out double y);
        real = y;
        imaginary = -x;
    }
}
