using FsCheck;
using FsCheck.Fluent;

namespace FastMeta.Tests.Kernels.Elementary;

/// <summary>Arguments that reach every branch of the elementary functions.</summary>
internal static class Arguments
{
    private static readonly double[] Edges =
    [
        0, 1, 2, 3, 0.25, 0.5, 0.75, 1.5, 2.5, 10, 20, 27, 40, 1000, Math.BitDecrement(1), Math.BitIncrement(1),
        double.Epsilon, 1e-310, 2.2250738585072014e-308, 1e-200, 1e-20, 1e22, 1e200, 1e308, double.MaxValue,
        double.PositiveInfinity, double.NaN, Math.PI, Math.PI / 2, Math.PI / 4, 45.553093477052,
        709.7, 709.8, 710.4, 710.48, 710.9, 745.1, 745.2, 750, 1023, 1024, 1074, 1075,
        1 << 16, 1L << 48, (1L << 51) + 0.5, (1L << 52) + 1, 1L << 53,
    ];

    public static double[] Special { get; } = [.. Edges, .. Edges.Select(x => -x)];

    /// <summary>Every exponent, the ranges where most work is done, and the neighbourhoods of 1 and of quarter turns.</summary>
    public static Gen<double> Any { get; } =
        from kind in Gen.Choose(0, 9)
        from high in Gen.Choose(0, int.MaxValue - 1)
        from low in Gen.Choose(0, int.MaxValue - 1)
        from sign in Gen.Elements(-1.0, 1.0)
        let u = (high + low / (double)int.MaxValue) / int.MaxValue
        select kind switch
        {
            0 => Special[low % Special.Length],
            1 => sign * BitConverter.Int64BitsToDouble(((long)high << 32) | (uint)low),
            2 => sign * u,
            3 => sign * u * 4,
            4 => sign * u * 40,
            5 => sign * u * 760,
            6 => sign * u * 70_000,
            7 => sign * Math.Pow(2, 120 * u - 60),
            8 => 1 + sign * Math.Pow(2, -53 * u),
            _ => sign * Math.Round(Math.Pow(2, 52 * u)) * (Math.PI / 2),
        };

    public static void ForAll<T>(Gen<T> arguments, int count, Action<T> assertion) =>
        Prop.ForAll(arguments.ToArbitrary(), assertion).Check(Config.QuickThrowOnFailure.WithQuietOnSuccess(true).WithMaxTest(count).WithReplay(2, 7));

    /// <summary>Checks every pair of special values, then random pairs.</summary>
    public static void ForAllPairs(Action<double, double> assertion)
    {
        foreach (double x in Special)
        {
            foreach (double y in Special)
            {
                assertion(x, y);
            }
        }

        ForAll(Any.Two(), 5_000, pair => assertion(pair.Item1, pair.Item2));
    }

    /// <summary>Steps between two doubles. NaNs are all alike; zeros of opposite sign, and infinity and a number, are far apart.</summary>
    public static long Ulps(double a, double b)
    {
        if (!double.IsFinite(a) || !double.IsFinite(b))
        {
            return a.Equals(b) ? 0 : long.MaxValue;
        }

        return double.IsNegative(a) == double.IsNegative(b)
            ? Math.Abs(BitConverter.DoubleToInt64Bits(a) - BitConverter.DoubleToInt64Bits(b))
            : long.MaxValue;
    }

    public static void AssertWithin(long ulps, double expected, double actual, params ReadOnlySpan<double> arguments)
    {
        if (Ulps(expected, actual) > ulps)
        {
            Assert.Fail($"At ({string.Join(", ", arguments.ToArray())}): expected {expected} within {ulps} ULP, but got {actual}.");
        }
    }
}
