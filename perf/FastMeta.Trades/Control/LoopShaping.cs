using System.Numerics;

namespace FastMeta.Trades.Control;

/// <summary>A lead-lag compensator that tracks well at low frequency and keeps the sensitivity peak under 1.6.</summary>
[Objective]
public readonly partial struct LoopShaping(double[] numerator, double[] denominator, double delay)
{
    private readonly double[] _frequencies = [.. Enumerable.Range(0, 80).Select(i => Math.Pow(10, -2 + i / 20.0))];

    public static LoopShaping Example => new([2, 5], [1, 3.2, 4.6, 0.8, 0], delay: 0.1);

    public static SearchSpace Space => SearchSpace.Box([0.01, 0.05, 0.005, 1, 1], [5, 10, 1, 50, 200]);

    public int Constraints => 1;

    public double Evaluate(ReadOnlySpan<double> x, Span<double> g)
    {
        double peak = 0, tracking = 0;
        foreach (double omega in _frequencies)
        {
            Complex s = Complex.ImaginaryOne * omega;
            Complex plant = Polynomial(numerator, s) / Polynomial(denominator, s) * Complex.Exp(-delay * s);
            Complex controller = x[0] * (1 + x[1] * s) / (1 + x[2] * s) * (1 + x[3] * s) / (1 + x[4] * s);
            double sensitivity = (1 / (1 + plant * controller)).Magnitude;

            peak = Math.Max(peak, sensitivity);
            if (omega < 0.3)
            {
                tracking += 20 * Math.Log10(sensitivity);
            }
        }

        g[0] = peak - 1.6;
        return tracking;
    }

    private static Complex Polynomial(double[] coefficients, Complex s)
    {
        Complex sum = Complex.Zero;
        foreach (double c in coefficients)
        {
            sum = sum * s + c;
        }

        return sum;
    }
}
