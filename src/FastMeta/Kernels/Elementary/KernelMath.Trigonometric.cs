using System.Runtime.CompilerServices;

namespace FastMeta;

public static partial class KernelMath
{
    /// <summary>The sine of an angle in radians.</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sin(double x)
    {
        double angle = Math.Abs(x);
        double r = ReduceNear(angle, out long quadrant);
        double result = SinInQuadrant(r, quadrant);
        if (angle > NearLimit)
        {
            result = SinOfFar(angle, 0);
        }

        return FlipSign(result, Bits(x));
    }

    /// <summary>The cosine of an angle in radians.</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Cos(double x)
    {
        double angle = Math.Abs(x);
        double r = ReduceNear(angle, out long quadrant);
        double result = SinInQuadrant(r, quadrant + 1);
        if (angle > NearLimit)
        {
            result = SinOfFar(angle, 1);
        }

        return result;
    }

    /// <summary>The results of <see cref="Sin(double)"/> and <see cref="Cos(double)"/>, for little more than the cost of one.</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SinCos(double x, out double sin, out double cos)
    {
        double angle = Math.Abs(x);
        double r = ReduceNear(angle, out long quadrant);
        SinCosInQuadrant(r, quadrant, out double sine, out double cosine);
        if (angle > NearLimit)
        {
            sine = SinOfFar(angle, 0);
            cosine = SinOfFar(angle, 1);
        }

        sin = FlipSign(sine, Bits(x));
        cos = cosine;
    }

    /// <summary>The tangent of an angle in radians.</summary>
    [LaneFunction]
    public static double Tan(double x)
    {
        double angle = Math.Abs(x);
        double r = ReduceFar(angle, out double tail, out long quadrant);
        double result = TanInQuadrant(r, tail, quadrant);
        if (angle > FarLimit)
        {
            result = TanOfHuge(angle);
        }

        return FlipSign(result, Bits(x));
    }

    /// <summary>The sine of x half turns, sin(πx).</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double SinPi(double x)
    {
        double r = ReduceHalfTurns(Math.Abs(x), out long quadrant);
        return FlipSign(WithoutNegativeZero(SinInQuadrant(r, quadrant)), Bits(x));
    }

    /// <summary>The cosine of x half turns, cos(πx).</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double CosPi(double x)
    {
        double r = ReduceHalfTurns(Math.Abs(x), out long quadrant);
        return WithoutNegativeZero(SinInQuadrant(r, quadrant + 1));
    }

    /// <summary>The results of <see cref="SinPi(double)"/> and <see cref="CosPi(double)"/>.</summary>
    [LaneFunction]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SinCosPi(double x, out double sin, out double cos)
    {
        double r = ReduceHalfTurns(Math.Abs(x), out long quadrant);
        SinCosInQuadrant(r, quadrant, out double sine, out double cosine);
        sin = FlipSign(WithoutNegativeZero(sine), Bits(x));
        cos = WithoutNegativeZero(cosine);
    }

    /// <summary>The tangent of x half turns, tan(πx).</summary>
    [LaneFunction]
    public static double TanPi(double x)
    {
        double r = ReduceHalfTurns(Math.Abs(x), out long quadrant);
        double zeroOrPole = FlipSign((quadrant & 1) == 0 ? 0 : double.PositiveInfinity, quadrant << 62);
        double result = TanInQuadrant(r, 0, quadrant);
        return FlipSign(r == 0 ? zeroOrPole : result, Bits(x));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double WithoutNegativeZero(double x) => x == 0 ? 0 : x;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double SinOfFar(double angle, long quarterTurns)
    {
        double r = ReduceFar(angle, out double tail, out long quadrant);
        double result = SinInQuadrant(r + tail, quadrant + quarterTurns);
        if (angle > FarLimit)
        {
            result = SinOfHuge(angle, quarterTurns);
        }

        return result;
    }

    [PerLane]
    private static double SinOfHuge(double angle, long quarterTurns)
    {
        var (r, tail, quadrant) = ReduceHuge(angle);
        return SinInQuadrant(r + tail, quadrant + quarterTurns);
    }

    [PerLane]
    private static double TanOfHuge(double angle)
    {
        var (r, tail, quadrant) = ReduceHuge(angle);
        return TanInQuadrant(r, tail, quadrant);
    }
}
