using System.Numerics;

namespace FastMeta.Library;

/// <summary>Functions of numbers that are made of simpler ones, with the library's bits and exceptions.</summary>
[ModelOf("System.Math")]
[ModelOf("System.MathF")]
[ModelOf("System.Double")]
[ModelOf("System.Single")]
[ModelOf("System.Int32")]
[ModelOf("System.Int64")]
internal static class Numbers
{
    public static T Clamp<T>(T value, T low, T high)
        where T : IComparisonOperators<T, T, bool>
    {
        if (low > high)
        {
            throw new ArgumentException("The lower bound of Clamp is greater than its upper bound.");
        }

        T capped = value > high ? high : value;
        return capped < low ? low : capped;
    }

    public static int Abs(int value) => value == int.MinValue ? throw new OverflowException() : Math.Max(value, -value);

    public static long Abs(long value) => value == long.MinValue ? throw new OverflowException() : Math.Max(value, -value);

    public static int Sign(double value) =>
        double.IsNaN(value) ? throw new ArithmeticException("NaN has no sign.") : SignOf(value > 0, value < 0);

    public static int Sign(float value) => Sign((double)value);

    public static int Sign(int value) => SignOf(value > 0, value < 0);

    public static int Sign(long value) => SignOf(value > 0, value < 0);

    /// <summary>A power of two out of range is applied in steps. A step down stops 53 bits short of the subnormals, so that only the last one rounds.</summary>
    public static double ScaleB(double value, int exponent)
    {
        const int Highest = 1023, Lowest = -1022, StepDown = Lowest + 53;
        if (exponent is > Highest or < Lowest)
        {
            for (int i = 0; i < 2; i++)
            {
                int step = exponent > Highest ? Highest : exponent < Lowest ? StepDown : 0;
                value *= PowerOfTwo(step);
                exponent -= step;
            }

            exponent = Math.Max(Lowest, Math.Min(Highest, exponent));
        }

        return value * PowerOfTwo(exponent);

        static double PowerOfTwo(int power) => BitConverter.Int64BitsToDouble((long)(power + Highest) << 52);
    }

    public static double Round(double value, MidpointRounding mode) => mode switch
    {
        MidpointRounding.ToEven => Math.Round(value),
        MidpointRounding.AwayFromZero => Math.Truncate(value + Math.CopySign(0.49999999999999994, value)),
        MidpointRounding.ToZero => Math.Truncate(value),
        MidpointRounding.ToNegativeInfinity => Math.Floor(value),
        MidpointRounding.ToPositiveInfinity => Math.Ceiling(value),
        _ => throw new ArgumentException("The mode of rounding is not valid."),
    };

    /// <summary>Of the remainder and its neighbour on the other side of 0, the smaller; in a tie, the one of the even quotient.</summary>
    public static double IEEERemainder(double x, double y)
    {
        double near = x % y;
        double far = near - Math.CopySign(y, x);
        bool roundsUp = Math.Abs(Math.Round(x / y)) > Math.Abs(x / y);
        bool isFarBetter = Math.Abs(far) < Math.Abs(near) | (Math.Abs(far) == Math.Abs(near) & roundsUp);
        return isFarBetter ? far : near;
    }

    public static double Ieee754Remainder(double x, double y) => IEEERemainder(x, y);

    public static (int Quotient, int Remainder) DivRem(int left, int right) => (left / right, left - (left / right * right));

    /// <summary>The library's own fuses or not by hardware.</summary>
    public static double Lerp(double first, double second, double amount) => (first * (1 - amount)) + (second * amount);

    public static float Lerp(float first, float second, float amount) => (first * (1 - amount)) + (second * amount);

    public static double DegreesToRadians(double degrees) => degrees * Math.PI / 180;

    public static float DegreesToRadians(float degrees) => degrees * MathF.PI / 180;

    public static double RadiansToDegrees(double radians) => radians * 180 / Math.PI;

    public static float RadiansToDegrees(float radians) => radians * 180 / MathF.PI;

    /// <summary>Pow with the exponent 0.5, which differs from the square root at -0 and at -infinity.</summary>
    public static double PowHalf(double x) => x == double.NegativeInfinity ? double.PositiveInfinity : Math.Sqrt(x + 0.0);

    private static int SignOf(bool isPositive, bool isNegative) => isNegative ? -1 : isPositive ? 1 : 0;
}

[ModelOf("System.Convert")]
internal static class Conversions
{
    public static int ToInt32(double value) =>
        value >= int.MinValue - 0.5 && value < int.MaxValue + 0.5 ? (int)Math.Round(value) : throw new OverflowException();

    public static int ToInt32(bool value) => value ? 1 : 0;

    public static double ToDouble(bool value) => value ? 1 : 0;

    public static double ToDouble(int value) => value;

    public static double ToDouble(float value) => value;

    public static double ToDouble(double value) => value;

    public static float ToSingle(double value) => (float)value;
}
