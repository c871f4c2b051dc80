namespace FastMeta.Trades.Chemistry;

/// <summary>NRTL parameters of a binary mixture, fitted to boiling points. Each bubble point is found by the secant method.</summary>
[Objective]
public readonly partial struct VapourLiquid(VapourLiquid.Antoine light, VapourLiquid.Antoine heavy, (double Fraction, double Celsius)[] data)
{
    private const double Pressure = 760; // mmHg

    public static VapourLiquid Example => new(
        new Antoine(8.20417, 1642.89, 230.3),
        new Antoine(8.07131, 1730.63, 233.426),
        Synthetic.Series(14, (i, noise) => (0.03 + 0.07 * i, 78.2 + 16 * Math.Exp(-0.45 * i) + 0.1 * noise)));

    public static SearchSpace Space => SearchSpace.Box([-200, 0, 0.2], [400, 900, 0.5]);

    public double Evaluate(ReadOnlySpan<double> x)
    {
        double squares = 0;
        foreach (var (fraction, celsius) in data)
        {
            double previous = 70, current = 100;
            double before = Imbalance(x, fraction, previous);
            int iterations = 0;
            do
            {
                double now = Imbalance(x, fraction, current);
                (previous, current) = (current, current - now * (current - previous) / (now - before));
                before = now;
            }
            while (Math.Abs(current - previous) > 1e-7 && ++iterations < 50);

            squares += Math.Pow(current - celsius, 2);
        }

        return squares;
    }

    private static void Activities(ReadOnlySpan<double> p, double x1, double kelvin, out double gamma1, out double gamma2)
    {
        double x2 = 1 - x1, tau12 = p[0] / kelvin, tau21 = p[1] / kelvin;
        double g12 = Math.Exp(-p[2] * tau12), g21 = Math.Exp(-p[2] * tau21);
        gamma1 = Math.Exp(x2 * x2 * (tau21 * Math.Pow(g21 / (x1 + x2 * g21), 2) + tau12 * g12 / Math.Pow(x2 + x1 * g12, 2)));
        gamma2 = Math.Exp(x1 * x1 * (tau12 * Math.Pow(g12 / (x2 + x1 * g12), 2) + tau21 * g21 / Math.Pow(x1 + x2 * g21, 2)));
    }

    private double Imbalance(ReadOnlySpan<double> p, double fraction, double celsius)
    {
        Activities(p, fraction, celsius + 273.15, out var gamma1, out var gamma2);
        return Math.Log((fraction * gamma1 * light.Pressure(celsius) + (1 - fraction) * gamma2 * heavy.Pressure(celsius)) / Pressure);
    }

    public sealed record Antoine(double A, double B, double C)
    {
        public double Pressure(double celsius) => Math.Pow(10, A - B / (C + celsius));
    }
}
