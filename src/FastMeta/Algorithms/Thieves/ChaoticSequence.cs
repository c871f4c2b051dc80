using System.Runtime.CompilerServices;

namespace FastMeta.Algorithms;

/// <summary>The maps of the AFT paper's Table 8.</summary>
public enum ChaoticMap
{
    /// <summary>c + 0.2 - sin(2πc) / 4π, modulo 1. With these constants it is not chaotic, and merely favours low values.</summary>
    Circle,

    /// <summary>sin(0.7π / c).</summary>
    Iterative,

    /// <summary>4c(1 - c).</summary>
    Logistic,

    /// <summary>A four-piece tent with its first corner at 0.4.</summary>
    Piecewise,
}

/// <summary>The orbit of a map from 0.7, scaled to lie between 0 and 1.</summary>
internal struct ChaoticSequence
{
    private const double First = 0.7;

    // The iterative map's first step is sin(π), which escapes 0 only by rounding, and its second is the sine of 1.8e16.
    // Both are fixed at what a correctly rounded sine gives.
    private const double IterativeSecond = 1.2246467991473532e-16;
    private const double IterativeThird = -0.21495927646412002;

    private ChaoticMap _map;
    private double _c;

    public ChaoticSequence(ChaoticMap map) => (_map, _c) = (map, First);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Next()
    {
        double value = _map == ChaoticMap.Iterative ? (_c + 1) / 2 : _c;
        _c = After(_map, _c);
        return value;
    }

    /// <summary>One step. An orbit that reaches a point where it would stay or break starts again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static double After(ChaoticMap map, double c) => map switch
    {
        ChaoticMap.Circle => Fraction(c + 0.2 - (KernelMath.SinPi(2 * c) / (4 * Math.PI))),
        ChaoticMap.Iterative => NonzeroOrFirst(Iterative(c)),
        ChaoticMap.Logistic => InsideOrFirst(4 * c * (1 - c)),
        _ => InsideOrFirst(Piecewise(c)),
    };

    private static double Fraction(double c) => c - Math.Floor(c);

    private static double NonzeroOrFirst(double c) => c != 0 ? c : First;

    private static double InsideOrFirst(double c) => c is > 0 and < 1 ? c : First;

    private static double Iterative(double c) => c switch
    {
        First => IterativeSecond,
        IterativeSecond => IterativeThird,
        _ => KernelMath.Sin(0.7 * Math.PI / c),
    };

    private static double Piecewise(double c)
    {
        const double P = 0.4;
        return c switch
        {
            < P => c / P,
            < 0.5 => (c - P) / (0.5 - P),
            < 1 - P => (1 - P - c) / (0.5 - P),
            _ => (1 - c) / P,
        };
    }
}
