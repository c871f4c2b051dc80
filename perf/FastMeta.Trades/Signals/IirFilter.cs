using System.Numerics;

namespace FastMeta.Trades.Signals;

/// <summary>A low-pass cascade of biquads, each given by a zero's angle and a pole's radius and angle, against a mask in decibels.</summary>
[Objective]
public readonly partial struct IirFilter(double passEdge, double stopEdge)
{
    private const int Points = 64;

    public static IirFilter Example => new(passEdge: 0.25, stopEdge: 0.35);

    public static SearchSpace Space => SearchSpace.Box([1, 0, 0, 1, 0, 0, 1, 0, 0], [3.1, 0.98, 1.2, 3.1, 0.98, 1.2, 3.1, 0.98, 1.2]);

    public double Evaluate(ReadOnlySpan<double> x)
    {
        double reference = Response(x, 0).Magnitude;
        double ripple = 0, leakage = double.NegativeInfinity;
        for (int i = 1; i < Points; i++)
        {
            double frequency = (double)i / Points;
            double decibels = 20 * Math.Log10(Complex.Abs(Response(x, Math.PI * frequency)) / reference);
            if (frequency <= passEdge)
            {
                ripple = Math.Max(ripple, Math.Abs(decibels));
            }
            else if (frequency >= stopEdge)
            {
                leakage = Math.Max(leakage, decibels);
            }
        }

        return 10 * Math.Max(0, ripple - 0.5) + leakage;
    }

    private static Complex Response(ReadOnlySpan<double> x, double omega)
    {
        var z = Complex.FromPolarCoordinates(1, -omega);
        var h = Complex.One;
        for (int s = 0; s < x.Length; s += 3)
        {
            double radius = x[s + 1];
            h *= (1 - 2 * Math.Cos(x[s]) * z + z * z) / (1 - 2 * radius * Math.Cos(x[s + 2]) * z + radius * radius * z * z);
        }

        return h;
    }
}
