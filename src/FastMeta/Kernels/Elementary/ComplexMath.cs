using System.ComponentModel;
using System.Runtime.CompilerServices;

namespace FastMeta.Kernels;

/// <summary>
/// The members of <see cref="System.Numerics.Complex"/> on separate real and imaginary parts, for generated code.
/// A name is that of the member, then C or D for each complex or double operand. The arithmetic has the bits of Complex's.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static partial class ComplexMath
{
    /// <summary>(a + bi) + (c + di).</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AdditionCC(double a, double b, double c, double d, out double real, out double imaginary)
    {
        real = a + c;
        imaginary = b + d;
    }

    /// <summary>(a + bi) + c.</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AdditionCD(double a, double b, double c, out double real, out double imaginary)
    {
        real = a + c;
        imaginary = b;
    }

    /// <summary>a + (c + di).</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AdditionDC(double a, double c, double d, out double real, out double imaginary)
    {
        real = a + c;
        imaginary = d;
    }

    /// <summary>(a + bi) - (c + di).</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SubtractionCC(double a, double b, double c, double d, out double real, out double imaginary)
    {
        real = a - c;
        imaginary = b - d;
    }

    /// <summary>(a + bi) - c.</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SubtractionCD(double a, double b, double c, out double real, out double imaginary)
    {
        real = a - c;
        imaginary = b;
    }

    /// <summary>a - (c + di).</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SubtractionDC(double a, double c, double d, out double real, out double imaginary)
    {
        real = a - c;
        imaginary = -d;
    }

    /// <summary>-(a + bi).</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void UnaryNegationC(double a, double b, out double real, out double imaginary)
    {
        real = -a;
        imaginary = -b;
    }

    /// <summary>a - bi.</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ConjugateC(double a, double b, out double real, out double imaginary)
    {
        real = a;
        imaginary = -b;
    }

    /// <summary>(a + bi)(c + di).</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void MultiplyCC(double a, double b, double c, double d, out double real, out double imaginary)
    {
        real = a * c - b * d;
        imaginary = b * c + a * d;
    }

    /// <summary>(a + bi) c. A part that is not finite makes the other one NaN.</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void MultiplyCD(double a, double b, double c, out double real, out double imaginary)
    {
        real = double.IsFinite(b) ? a * c : double.NaN;
        imaginary = double.IsFinite(a) ? b * c : double.NaN;
    }

    /// <summary>a (c + di).</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void MultiplyDC(double a, double c, double d, out double real, out double imaginary) =>
        MultiplyCD(c, d, a, out real, out imaginary);

    /// <summary>(a + bi) / (c + di), by Smith's method.</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void DivisionCC(double a, double b, double c, double d, out double real, out double imaginary)
    {
        bool flat = SmithRatio(c, d, out double ratio, out double divisor);
        real = (flat ? a + b * ratio : b + a * ratio) / divisor;
        imaginary = (flat ? b - a * ratio : b * ratio - a) / divisor;
    }

    /// <summary>(a + bi) / c, which is NaN for c = 0.</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void DivisionCD(double a, double b, double c, out double real, out double imaginary)
    {
        real = (c != 0 & double.IsFinite(b) ? a : double.NaN) / c;
        imaginary = (c != 0 & double.IsFinite(a) ? b : double.NaN) / c;
    }

    /// <summary>a / (c + di).</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void DivisionDC(double a, double c, double d, out double real, out double imaginary)
    {
        bool flat = SmithRatio(c, d, out double ratio, out double divisor);
        real = (flat ? a : a * ratio) / divisor;
        imaginary = -(flat ? a * ratio : a) / divisor;
    }

    /// <summary>1 / (a + bi), and 0 for 0.</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void ReciprocalC(double a, double b, out double real, out double imaginary)
    {
        DivisionCC(1, 0, a, b, out double x, out double y);
        bool zero = a == 0 & b == 0;
        real = zero ? 0 : x;
        imaginary = zero ? 0 : y;
    }

    /// <summary>Divides the smaller part of c + di by the larger, and tells whether the larger is the real one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool SmithRatio(double c, double d, out double ratio, out double divisor)
    {
        bool flat = Math.Abs(d) < Math.Abs(c);
        double larger = flat ? c : d;
        double smaller = flat ? d : c;
        ratio = smaller / larger;
        divisor = larger + smaller * ratio;
        return flat;
    }
}
